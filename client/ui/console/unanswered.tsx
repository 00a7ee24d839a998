import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { language } from "../../text/language.ts";

/** Who is here, and has not answered the open question. */
export function Unanswered({ client }: { client: RoomClient }): VNode | null {
  const answered = new Set(client.answered.value);
  const names = Object.entries(client.room.participants.value)
    .filter(([id, { connected }]) => connected && !answered.has(id))
    .map(([, { name }]) => name)
    .sort((a, b) => a.localeCompare(b, language.value));
  if (names.length === 0) return null;
  const title = consoleText().lesson.unanswered;
  return (
    <div class="unanswered">
      <h3>{title}</h3>
      <ul aria-label={title} translate={false}>
        {names.map((name) => (
          <li key={name}>
            <bdi>{name}</bdi>
          </li>
        ))}
      </ul>
    </div>
  );
}
