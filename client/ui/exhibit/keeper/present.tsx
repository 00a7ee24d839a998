import type { VNode } from "preact";
import type { Session } from "../../../net/session.ts";
import { keeperText } from "../../../text/keeper.ts";
import { hueColour } from "../../../view/palette.ts";
import { Button } from "../../kit/button.tsx";
import { Card } from "./card.tsx";

export function Present({ session }: { session: Session }): VNode {
  const text = keeperText().present;
  const people = Object.entries(session.room.participants.value);
  const clear = (
    <Button size="small" onClick={() => session.send("host:clear", undefined)}>
      {text.clear}
    </Button>
  );
  return (
    <Card title={text.title(session.headcount.value)} aside={clear}>
      {people.length === 0 ? (
        <p class="note">{text.nobody}</p>
      ) : (
        <ul class="keeper-people">
          {people.map(([id, { name, role, hue, connected }]) => (
            <li class="row" key={id}>
              <span class="swatch" style={{ "--tint": hueColour(hue) }} />
              {name}
              <span class="note">{connected ? text.roles[role] : text.away}</span>
              <Button
                size="small"
                tone="quiet"
                aria-label={text.removeName(name)}
                onClick={() => session.send("host:remove", { id })}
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
