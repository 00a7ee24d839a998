import "./hosted-rooms.css";
import type { VNode } from "preact";
import { hostedRooms } from "../../net/hosted.ts";
import { inLanguage } from "../../text/classroom.ts";
import { language } from "../../text/language.ts";
import { startText } from "../../text/start.ts";
import { addressOf } from "../navigation.ts";

const ROOMS_LISTED = 30;

/** The links carry no key: the host's page finds it in this browser. */
export function HostedRooms(): VNode | null {
  const rooms = hostedRooms().slice(0, ROOMS_LISTED);
  if (rooms.length === 0) return null;
  const text = startText();
  const when = new Intl.DateTimeFormat(language.value, {
    day: "numeric",
    month: "short",
    hour: "numeric",
    minute: "2-digit",
  });
  return (
    <section class="hosted-rooms">
      <h2>{text.hosted}</h2>
      <ul>
        {rooms.map(({ code, mode, openedAt, heldAt = openedAt, lesson }) => (
          <li key={code}>
            <a href={addressOf(`host/${code}`)}>
              <span class="code" translate={false}>
                {code}
              </span>{" "}
              <bdi class="hosted-room-title">{lesson ? inLanguage(lesson) : text.modes[mode]}</bdi>{" "}
              <span class="note">{when.format(heldAt)}</span>
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}
