import "./turn-card.css";
import type { VNode } from "preact";
import { t } from "../../../text/core.ts";
import { visitorText } from "../../../text/visitor.ts";
import { Button } from "../../kit/button.tsx";
import type { Visit } from "./visit.ts";

const MOST_DOTS = 12;

interface Card {
  moment: "welcome" | "queued" | "flying" | "ended" | "bird";
  /** The title and the body are spoken when they change; the detail changes too often for that. */
  title: string;
  body?: string;
  detail?: VNode;
  action?: { label: string; run(): void };
}

function Clock({ visit }: { visit: Visit }): VNode {
  const { room, me } = visit.client;
  const view = room.exhibit.value;
  const seconds = view?.turns[visit.id.value] ?? 0;
  const { followers = 0, score = 0 } = me.value ?? {};
  return (
    <>
      <p class="row apart turn-figures">
        <span role="timer">{seconds > 0 ? visitorText().timeLeft(seconds) : visitorText().overtime}</span>
        <span>{visit.role.value === "leader" ? t().play.followers(followers) : t().play.catches(score)}</span>
      </p>
      <div class="turn-bar" style={{ "--left": seconds / (view?.settings.turnSeconds ?? 1) }} />
    </>
  );
}

function Line({ place, length }: { place: number; length: number }): VNode {
  return (
    <div class="turn-line row" aria-hidden="true">
      {Array.from({ length: Math.min(length, MOST_DOTS) }, (_, index) => (
        <i key={index} data-mine={index + 1 === Math.min(place, MOST_DOTS)} />
      ))}
    </div>
  );
}

/** The pad itself is a bird's button, so the other tools need a way back to it. */
function backToThePad(visit: Visit): Card["action"] {
  if (visit.tool.value === "steer" || !visit.mayBeBird.value) return undefined;
  const run = (): void => {
    visit.tool.value = "steer";
    visit.takeOff();
  };
  return { label: t().play.fly, run };
}

function cardFor(visit: Visit): Card {
  const text = visitorText();
  const [queue, role, last] = [visit.queue.value, visit.role.value, visit.lastTurn.value];
  if (queue) {
    return {
      moment: "queued",
      title: text.place(queue.place),
      body: text[visit.isBird.value ? "queuedAsBird" : "queued"][queue.role],
      detail: role ? <Clock visit={visit} /> : <Line {...queue} />,
      action: { label: text.leaveQueue, run: () => visit.leaveQueue() },
    };
  }
  if (role) {
    const action = { label: text.endTurn, run: () => visit.endTurn() };
    return { moment: "flying", title: text.started[role], detail: <Clock visit={visit} />, action };
  }
  const action = backToThePad(visit);
  if (last) {
    const title = visit.isBird.value ? text.endedAsBird : text.ended;
    return { moment: "ended", title, body: text.endedBody[last.role](last.result), action };
  }
  if (visit.isBird.value) return { moment: "bird", ...text.bird, action };
  return { moment: "welcome", ...(visit.mayBeBird.value ? text.welcomeBird : text.welcome), action };
}

/** Says where the visitor stands, and lights up when that changes. */
export function TurnCard({ visit }: { visit: Visit }): VNode {
  const { moment, title, body, detail, action } = cardFor(visit);
  return (
    <div class="turn-card" data-moment={moment}>
      <div class="row apart">
        <div role="status">
          <h2>{title}</h2>
          {body && <p>{body}</p>}
        </div>
        {action && (
          <Button size="small" onClick={action.run}>
            {action.label}
          </Button>
        )}
      </div>
      {detail}
    </div>
  );
}
