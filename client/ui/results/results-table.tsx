import "./results.css";
import type { VNode } from "preact";
import type { ResultRow } from "../../../shared/protocol/lesson.ts";
import { inLanguage } from "../../text/classroom.ts";
import { measureName, measureValue, resultsText } from "../../text/results.ts";
import { VoteFigures } from "./vote-figures.tsx";

interface ResultsTableProps {
  /** One of `tablesOf`. */
  rows: ResultRow[];
  /** Shows only this many of the latest. */
  most?: number;
}

function Outcome({ row: { met, cutShort, flown } }: { row: ResultRow }): VNode {
  const text = resultsText();
  return (
    <>
      {met !== undefined && (
        <span class="results-detail" data-met={met}>
          {met ? `✓ ${text.met}` : `✗ ${text.missed}`}
        </span>
      )}
      {cutShort && <span class="results-detail">{text.cutShort(measureValue("seconds", flown))}</span>}
    </>
  );
}

/** One row for each round. Its page must load the text `results`. */
export function ResultsTable({ rows, most = rows.length }: ResultsTableProps): VNode {
  const text = resultsText();
  const skipped = Math.max(rows.length - most, 0);
  const shown = rows.slice(skipped);
  const measures = [...new Set(shown.flatMap((row) => row.measures))].filter(
    (measure, index) => index === 0 || shown.some(({ values }) => measure in values),
  );
  return (
    <table class="results-table">
      <thead>
        <tr>
          <th scope="col">#</th>
          <th scope="col">{text.changed}</th>
          {measures.map((measure) => (
            <th scope="col" key={measure}>
              {measureName(measure)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shown.map((row, index) => (
          <tr key={skipped + index}>
            <td>{skipped + index + 1}</td>
            <th scope="row">
              <span class="results-label">{inLanguage(row.label)}</span>
              {row.vote && <VoteFigures vote={row.vote} />}
              <Outcome row={row} />
            </th>
            {measures.map((measure) => (
              <td class="figure" key={measure}>
                {measureValue(measure, row.values[measure])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
