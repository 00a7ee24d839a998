import type { VNode } from "preact";
import type { RoomClient } from "../../../net/room-client.ts";
import { keeperText } from "../../../text/keeper.ts";
import { hueColour } from "../../../view/palette.ts";
import { Button } from "../../kit/button.tsx";
import { Card } from "./card.tsx";

export function Present({ client }: { client: RoomClient }): VNode {
  const text = keeperText().present;
  const people = Object.entries(client.room.participants.value);
  const clear = (
    <Button size="small" onClick={() => client.send("host:clear", undefined)}>
      {text.clear}
    </Button>
  );
  return (
    <Card title={text.title(client.headcount.value)} aside={clear}>
      {people.length === 0 ? (
        <p class="note">{text.nobody}</p>
      ) : (
        <ul class="keeper-people">
          {people.map(([id, { name, role, hue, connected }]) => (
            <li class="row" key={id}>
              <span class="swatch" style={{ "--tint": hueColour(hue) }} />
              <bdi translate={false}>{name}</bdi>
              <span class="note">{connected ? text.roles[role] : text.away}</span>
              <Button
                size="small"
                tone="quiet"
                aria-label={text.removeName(name)}
                onClick={() => client.send("host:remove", { id })}
              >
                {text.remove}
              </Button>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
