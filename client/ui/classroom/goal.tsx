import "./goal.css";
import type { VNode } from "preact";
import type { GoalView } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, inLanguage } from "../../text/classroom.ts";
import { measureName, measureValue, resultsText } from "../../text/results.ts";

interface GoalProps {
  client: RoomClient;
  goal: GoalView;
}

/** From 0 to 1, where 1 is within the goal's bounds. */
function nearness(value: number, { atLeast, atMost }: GoalView): number {
  if (atLeast !== undefined && value < atLeast) return Math.max(value / atLeast, 0);
  return atMost !== undefined && value > atMost ? atMost / value : 1;
}

function targetOf({ measure, atLeast, atMost }: GoalView): string {
  const text = classText().target;
  const [least, most] = [atLeast, atMost].map((bound) => measureValue(measure, bound));
  if (atMost === undefined) return text.atLeast(least);
  return atLeast === undefined ? text.atMost(most) : text.between(least, most);
}

export function GoalText({ goal }: { goal: GoalView }): VNode {
  return (
    <p class="goal-text">
      <b>{classText().goal}</b> {inLanguage(goal.text)}
    </p>
  );
}

/** The measure, beside its target. */
export function GoalMeter({ client: { room }, goal }: GoalProps): VNode {
  const text = classText();
  const { value: now, held, met } = room.goal.value;
  const ended = room.lesson.value?.round?.ended;
  // A stopped flock is measured once more, and the class should see one number for its round.
  const final = ended && room.paused.value ? room.results.value.at(-1)?.values[goal.measure] : undefined;
  // A round's mean can lie outside a goal that was met, and would read as a contradiction.
  const value = final === undefined || (met && nearness(final, goal) < 1) ? now : final;
  const missed = !met && ended;
  // Until the flock has flown, the server has measured nothing and says 0.
  const measured = value !== 0 || held > 0 || room.clock.value.flown > 0;
  const holding = held > 0 && !met && !missed;
  return (
    <div class="goal" data-met={met}>
      <p>
        {measureName(goal.measure)}{" "}
        <b class="figure">{measureValue(goal.measure, measured ? value : undefined)}</b>{" "}
        <span class="goal-target">{targetOf(goal)}</span>
      </p>
      <div class="row">
        <div class="goal-bar" style={{ "--near": measured ? nearness(value, goal) : 0, "--held": held }} />
        {holding && <p class="figure">{text.goalHold(Math.ceil(goal.holdSeconds * (1 - held)))}</p>}
        <p class="goal-outcome" role="status">
          {met ? text.goalMet : missed && resultsText().missed}
        </p>
      </div>
    </div>
  );
}
