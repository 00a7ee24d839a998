import type { VNode } from "preact";
import type { Session } from "../../../net/session.ts";
import { t } from "../../../text/language.ts";
import { QrCode } from "../../kit/qr-code.tsx";
import { joinUrlOf } from "../../room/join-address.ts";
import { InEveryLanguage } from "./text.tsx";

/** Large while nobody is there, and out of the way once somebody is. Only a wall with its key has one. */
export function Invitation({ session, empty }: { session: Session; empty: boolean }): VNode | null {
  const description = session.description.value;
  const invitation = session.invitation.value;
  if (!description || !invitation) return null;
  const url = new URL(joinUrlOf(description));
  if (invitation.token) url.searchParams.set("t", invitation.token);
  return (
    <div class="mural-invitation mural-card" data-large={empty}>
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
        {description.localOnly && <p class="mural-aside">{t().invite.localOnly}</p>}
      </div>
    </div>
  );
}
