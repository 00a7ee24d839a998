import type { VNode } from "preact";
import { clamp } from "../../../shared/maths.ts";
import type { LessonView, ResultRow } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText } from "../../text/classroom.ts";
import { resultsText } from "../../text/results.ts";
import { Fitted } from "../kit/fitted.tsx";
import { ResultsChart } from "../results/results-chart.tsx";
import { ResultsTable } from "../results/results-table.tsx";
import { GoalMeter } from "./goal.tsx";
import { StepBody, StepHeading } from "./lesson-step.tsx";
import { RoundClock, TurnClock } from "./round-clock.tsx";
import { VoteSpread } from "./vote-spread.tsx";

const MOST_ROWS = 10;
const MOST_BARS = 6;
const MOST_BARS_BESIDE_FLOCK = 4;

/** The styles say what its two cuts give up. */
export function StepPanel({ client, lesson }: { client: RoomClient; lesson: LessonView }): VNode {
  return (
    <Fitted class="projector-lesson" mostCuts={2}>
      {() => (
        <>
          <div class="projector-step">
            <StepHeading lesson={lesson} />
            <StepBody client={client} lesson={lesson} />
            {lesson.goal && <GoalMeter client={client} goal={lesson.goal} />}
          </div>
          <div class="projector-clocks">
            <RoundClock client={client} />
            <TurnClock client={client} />
          </div>
        </>
      )}
    </Fitted>
  );
}

export function VotesPanel({ client }: { client: RoomClient }): VNode {
  const text = classText();
  return (
    <div class="projector-votes">
      <div class="row apart">
        <h2>{text.votes}</h2>
        <p class="note">{text.voters(client.room.voters.value)}</p>
      </div>
      <VoteSpread client={client} />
    </div>
  );
}

/** The rounds so far, beside a flock that is flying the next. */
export function ChartPanel({ rows }: { rows: ResultRow[] }): VNode {
  return (
    <Fitted class="projector-chart" mostCuts={MOST_BARS_BESIDE_FLOCK - 1}>
      {(cuts) => <ResultsChart rows={rows} most={MOST_BARS_BESIDE_FLOCK - cuts} />}
    </Fitted>
  );
}

/** The table gives up its oldest rows before the chart gives up a bar, as the bars sum them up. */
export function ResultsPanel({ rows }: { rows: ResultRow[] }): VNode {
  const text = resultsText();
  const mostCuts = MOST_ROWS + 2;
  return (
    <Fitted class="projector-results" mostCuts={mostCuts}>
      {(cuts) => {
        const most = Math.max(MOST_ROWS - cuts, cuts < mostCuts ? 2 : 1);
        return (
          <>
            <h2>{text.title}</h2>
            <ResultsChart rows={rows} most={clamp(mostCuts + 1 - cuts, 1, MOST_BARS)} />
            <ResultsTable rows={rows} most={most} />
            {rows.length > most && <p class="note">{text.earlier(rows.length - most)}</p>}
          </>
        );
      }}
    </Fitted>
  );
}
