import type { VNode } from "preact";
import type { RoomDescription } from "../../../shared/protocol/api.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText } from "../../text/classroom.ts";
import { t } from "../../text/core.ts";
import { QrCode } from "../kit/qr-code.tsx";
import { joinUrlOf } from "../room/join-address.ts";

interface InvitationProps {
  client: RoomClient;
  description: RoomDescription;
}

function homeOf(description: RoomDescription): string {
  const home = new URL("..", joinUrlOf(description));
  return home.host + home.pathname.slice(0, -1);
}

export function Invitation({ client, description }: InvitationProps): VNode {
  const { locked } = client.room.controls.value;
  return (
    <div class="projector-invitation" data-locked={locked}>
      <QrCode url={joinUrlOf(description)} />
      <div>
        <p class="projector-scan">{locked ? classText().roomLocked : t().wall.scan}</p>
        <p class="code" translate={false}>
          {client.code}
        </p>
        <p translate={false}>{t().wall.orVisit(homeOf(description))}</p>
      </div>
      {description.localOnly && <p class="warning">{t().invite.localOnly}</p>}
    </div>
  );
}

/** Once a lesson runs, only latecomers need it. */
export function ShortInvitation({ client, description }: InvitationProps): VNode {
  return (
    <p class="projector-code">
      {client.room.controls.value.locked ? (
        classText().roomLocked
      ) : (
        <span translate={false}>{homeOf(description)}</span>
      )}{" "}
      <span class="code" translate={false}>
        {client.code}
      </span>
    </p>
  );
}
