import "./goal.css";
import type { VNode } from "preact";
import type { GoalView } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, inLanguage } from "../../text/classroom.ts";
import { formatNumber } from "../../text/language.ts";

/** From 0 to 1, where 1 is within the goal's bounds. */
function nearness(value: number, { atLeast, atMost }: GoalView): number {
  if (atLeast !== undefined && value < atLeast) return Math.max(value / atLeast, 0);
  return atMost !== undefined && value > atMost ? atMost / value : 1;
}

const figure = (value: number): string =>
  formatNumber(value, Number.isInteger(value) ? 0 : value < 10 ? 2 : 1);

export function Goal({ client, goal }: { client: RoomClient; goal: GoalView }): VNode {
  const text = classText();
  const { value, held, met } = client.room.goal.value;
  // Until the flock has flown, the server has measured nothing and says 0.
  const measured = value !== 0 || held > 0 || goal.atLeast !== undefined;
  return (
    <div class="goal" data-met={met}>
      <p>
        <b>{text.goal}</b> {inLanguage(goal.text)}
      </p>
      <div class="row">
        <div class="goal-bar" style={{ "--near": measured ? nearness(value, goal) : 0, "--held": held }} />
        {measured && !met && (
          <p class="figure">
            {held > 0
              ? text.goalHold(Math.ceil(goal.holdSeconds * (1 - held)))
              : `${text.goalNow} ${figure(value)}`}
          </p>
        )}
        <p class="goal-met" role="status">
          {met && text.goalMet}
        </p>
      </div>
    </div>
  );
}
