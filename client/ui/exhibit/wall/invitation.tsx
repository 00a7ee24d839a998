import type { VNode } from "preact";
import type { RoomClient } from "../../../net/room-client.ts";
import { t } from "../../../text/core.ts";
import { QrCode } from "../../kit/qr-code.tsx";
import { joinUrlOf } from "../../room/join-address.ts";
import { InEveryLanguage } from "./text.tsx";

/** Large while nobody is there, and out of the way once somebody is. Only a wall with its key has one. */
export function Invitation({ client, empty }: { client: RoomClient; empty: boolean }): VNode | null {
  const description = client.description.value;
  const invitation = client.invitation.value;
  if (!description || !invitation) return null;
  const url = new URL(joinUrlOf(description));
  if (invitation.token) url.searchParams.set("t", invitation.token);
  return (
    <div class="wall-invitation wall-card" data-large={empty}>
      <QrCode url={url.href} />
      <div>
        <h2>
          <InEveryLanguage say={(words) => (empty ? words.invite : words.join)} />
        </h2>
        {empty && (
          <p>
            <InEveryLanguage say={(words) => words.scan} />
          </p>
        )}
        {navigator.maxTouchPoints > 0 && (
          <p>
            <InEveryLanguage say={(words) => words.touch} />
          </p>
        )}
        {description.localOnly && <p class="wall-aside">{t().invite.localOnly}</p>}
      </div>
    </div>
  );
}
