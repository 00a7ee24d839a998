import type { VNode } from "preact";
import type { ResultRow } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { ResultsChart } from "../results/results-chart.tsx";
import { ResultsTable } from "../results/results-table.tsx";
import { tablesOf } from "../results/rows.ts";

/** More would push the teacher's notes out of sight. */
const LATEST_SHOWN = 4;

function Results({ rows, most }: { rows: ResultRow[]; most?: number }): VNode {
  return (
    <div class="stack tight">
      <ResultsChart rows={rows} most={most} />
      <ResultsTable rows={rows} most={most} />
    </div>
  );
}

/** The latest of the results that belong with the present step. */
export function StepResults({ client: { room } }: { client: RoomClient }): VNode | null {
  const rows = room.results.value.filter(({ measures }) => measures[0] === room.lesson.value?.table);
  return rows.length > 0 ? <Results rows={rows} most={LATEST_SHOWN} /> : null;
}

/** Every round of the latest lesson, which may have ended. */
export function AllResults({ client }: { client: RoomClient }): VNode | null {
  const rows = client.room.results.value;
  if (rows.length === 0) return null;
  return (
    <details class="lesson-notes all-results">
      <summary>{consoleText().lesson.allResults(rows.length)}</summary>
      <div class="stack">
        {tablesOf(rows).map((table) => (
          <Results key={table[0].measures[0]} rows={table} />
        ))}
      </div>
    </details>
  );
}
