import type { VNode } from "preact";
import { DEFAULT_LIMITS } from "../../../shared/protocol/limits.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { crowdText } from "../../text/crowd.ts";
import { formatNumber } from "../../text/language.ts";
import { SelectField } from "../kit/field.tsx";
import { Switch } from "../kit/switch.tsx";

/** The most that the protocol can say, which leaves the limit to the server. */
export const NO_LIMIT = 0xffff;

/** How much of the sky a crowd may take. A keeper has these too. */
export function CrowdSettings({ client }: { client: RoomClient }): VNode {
  const text = crowdText();
  const { sharing, obstacleLimit } = client.room.controls.value;
  // A host's own limit is the server's.
  const most = client.seat.value?.obstacleLimit ?? DEFAULT_LIMITS.obstaclesPerParticipant;
  const counts = [...new Set([0, 1, 2, 3, 5, 10, 20, obstacleLimit, most])].filter((count) => count <= most);
  return (
    <div class="stack tight">
      <Switch
        {...text.sharing}
        on={sharing}
        onChange={(on) => client.send("host:controls", { sharing: on })}
      />
      <SelectField
        label={text.obstacleLimit}
        choices={counts
          .sort((a, b) => a - b)
          .map((count) => ({ value: String(count), label: formatNumber(count) }))}
        value={String(obstacleLimit)}
        onChange={(value) =>
          client.send("host:controls", { obstacleLimit: Number(value) < most ? Number(value) : NO_LIMIT })
        }
      />
      <p class="note">{text.obstacleLimitNote}</p>
    </div>
  );
}
