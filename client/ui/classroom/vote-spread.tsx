import "./vote-spread.css";
import type { VNode } from "preact";
import { RULES } from "../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { formatNumber } from "../../text/language.ts";
import { RULE_COLOURS } from "../../view/palette.ts";
import { SpreadBars } from "../room/spread-bars.tsx";

/** How the room has voted, for those who have no vote themselves. */
export function VoteSpread({ client: { room } }: { client: RoomClient }): VNode {
  return (
    <div class="vote-spread">
      {RULES.map((rule) => (
        <div key={rule} style={{ "--tint": RULE_COLOURS[rule] }}>
          <p class="row apart">
            <b>{t().vote.rules[rule].name}</b>
            <span class="figure" data-in-force={rule}>
              {formatNumber(room.weights.value[rule], 2)}
            </span>
          </p>
          <SpreadBars spread={room.spread.value[rule]} inForce={room.weights.value[rule]} />
        </div>
      ))}
    </div>
  );
}
