import "./results.css";
import type { VNode } from "preact";
import type { ResultRow } from "../../../shared/protocol/lesson.ts";
import { inLanguage } from "../../text/classroom.ts";
import { measureName, measureValue, resultsText } from "../../text/results.ts";
import { conditionsOf, fullScale, meanOf, valuesOf } from "./rows.ts";
import { VoteFigures } from "./vote-figures.tsx";

const MODEL = "modelPolarization";

/** In SVG, because a printer leaves backgrounds out. */
function Bar({ rows, measure, full }: { rows: ResultRow[]; measure: string; full: number }): VNode {
  const values = valuesOf(rows, measure);
  const mean = meanOf(rows, measure);
  const along = (value = 0): string => `${(100 * value) / full}%`;
  return (
    <div class="results-bar" data-model={measure === MODEL}>
      <svg aria-hidden="true">
        <rect class="results-track" width="100%" height="100%" rx="3" />
        <rect width={along(mean)} height="100%" rx="3" />
        {values.length > 1 &&
          values.map((value, index) => <circle key={index} cx={along(value)} cy="50%" r="0.24em" />)}
      </svg>
      <span class="figure">{measureValue(measure, mean)}</span>
    </div>
  );
}

interface ResultsChartProps {
  /** One of `tablesOf`. */
  rows: ResultRow[];
  /** Shows only this many of the latest bars. */
  most?: number;
}

/** A bar for each thing that was tried, with a dot for each repeat. Its page must load the text `results`. */
export function ResultsChart({ rows, most = rows.length }: ResultsChartProps): VNode {
  const text = resultsText();
  const [measure] = rows[0].measures;
  const full = fullScale(rows, measure);
  return (
    <figure class="results-chart">
      <figcaption>{measureName(measure)}</figcaption>
      {conditionsOf(rows)
        .slice(-most)
        .map(({ label, vote, rows: repeats }, index) => {
          const taken = valuesOf(repeats, measure).length;
          return (
            <div key={index}>
              <p>
                <span class="results-label">{inLanguage(label)}</span>
                {vote && <VoteFigures vote={vote} />}
                {taken > 1 && <span class="results-detail">{text.mean(taken)}</span>}
              </p>
              <Bar rows={repeats} measure={measure} full={full} />
              {measure === "polarization" && valuesOf(repeats, MODEL).length > 0 && (
                <>
                  <p class="results-detail">{text.model}</p>
                  <Bar rows={repeats} measure={MODEL} full={full} />
                </>
              )}
            </div>
          );
        })}
    </figure>
  );
}
