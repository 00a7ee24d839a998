import type { VNode } from "preact";
import type { ExhibitView } from "../../../../shared/protocol/exhibit.ts";
import { POWER_ROLES, type PowerRole } from "../../../../shared/protocol/stage.ts";
import { MAX_WEIGHT, RULES } from "../../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { t } from "../../../text/core.ts";
import { formatNumber } from "../../../text/language.ts";
import { wallText } from "../../../text/wall.ts";
import { hueColour } from "../../../view/palette.ts";

const FLYERS_SHOWN = 3;

interface ActivePlayersProps {
  client: RoomClient;
  exhibit: ExhibitView;
}

function Turns({ client, exhibit, flown }: ActivePlayersProps & { flown: PowerRole }): VNode | null {
  const people = client.room.participants.value;
  const flyers = Object.entries(people).filter(([, { role }]) => role === flown);
  const waiting = exhibit.queues[flown].flatMap((id) => people[id]?.name ?? []);
  if (flyers.length + waiting.length === 0) return null;
  return (
    <section>
      <h2>{wallText().flying[flown]}</h2>
      <ul>
        {flyers.slice(0, FLYERS_SHOWN).map(([id, { name, hue, score, followers }]) => (
          <li
            key={id}
            class="wall-row"
            style={{
              "--tint": hueColour(hue),
              "--share": (exhibit.turns[id] ?? 0) / exhibit.settings.turnSeconds,
            }}
          >
            <bdi translate={false}>{name}</bdi>
            <span class="figure">{formatNumber(flown === "leader" ? followers : score)}</span>
          </li>
        ))}
      </ul>
      {flyers.length > FLYERS_SHOWN && (
        <p class="wall-aside">{wallText().more(flyers.length - FLYERS_SHOWN)}</p>
      )}
      {waiting.length > 0 && (
        <p class="wall-aside wall-next">
          <span>
            {wallText().next}: <bdi translate={false}>{waiting[0]}</bdi>
          </span>
          {waiting.length > 1 && <span>+{formatNumber(waiting.length - 1)}</span>}
        </p>
      )}
    </section>
  );
}

/** There may be hundreds, so they are counted and not named. */
function Birds({ client }: { client: RoomClient }): VNode | null {
  const birds = Object.values(client.room.participants.value).filter(({ role }) => role === "bird").length;
  return birds > 0 ? <h2>{wallText().birds(birds)}</h2> : null;
}

function Vote({ client: { room } }: { client: RoomClient }): VNode | null {
  if (room.voters.value === 0) return null;
  const weights = room.weights.value;
  return (
    <section>
      <h2>{wallText().vote}</h2>
      <ul>
        {RULES.map((rule) => (
          <li key={rule} class="wall-row" style={{ "--share": weights[rule] / MAX_WEIGHT }}>
            {t().vote.rules[rule].name}
            <span class="figure">{formatNumber(weights[rule], 1)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** Who is flying, with what is left of their turn; who is next; and how the vote stands. */
export function ActivePlayers(props: ActivePlayersProps): VNode {
  return (
    <div class="wall-players wall-card">
      {POWER_ROLES.map((role) => (
        <Turns key={role} {...props} flown={role} />
      ))}
      <Birds client={props.client} />
      <Vote client={props.client} />
    </div>
  );
}
