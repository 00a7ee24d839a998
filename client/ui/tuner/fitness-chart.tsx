import "./fitness-chart.css";
import type { VNode } from "preact";
import type { TuningView } from "../../../shared/protocol/tuning.ts";
import { formatNumber } from "../../text/language.ts";
import { tunerText } from "../../text/tuner.ts";

const SERIES = ["mean", "best"] as const;
const AXIS_STEP = 10;

/** The best and the mean score of each generation so far. */
export function FitnessChart({ tuning: { curve, generations } }: { tuning: TuningView }): VNode {
  const text = tunerText();
  const last = curve.at(-1);
  const low = last ? AXIS_STEP * Math.floor(Math.min(...curve.map(({ mean }) => mean)) / AXIS_STEP) : 0;
  const high = last ? Math.max(AXIS_STEP * Math.ceil(last.best / AXIS_STEP), low + AXIS_STEP) : 100;
  const x = (generation: number): string => `${(100 * generation) / (generations - 1)}%`;
  const y = (score: number): string => `${(100 * (high - score)) / (high - low)}%`;
  return (
    <figure class="fitness-chart">
      <figcaption>
        {[...SERIES].reverse().map((series) => (
          <span key={series} class="row" data-series={series}>
            <i class="swatch" />
            {text[series]} <b class="figure">{last && formatNumber(last[series], 1)}</b>
          </span>
        ))}
      </figcaption>
      <div class="fitness-axis note" aria-hidden="true">
        <span>{high}</span>
        <span>{low}</span>
      </div>
      <svg
        role="img"
        aria-label={text.chart(formatNumber(curve[0]?.best ?? 0), formatNumber(last?.best ?? 0))}
      >
        {SERIES.map((series) => (
          <g key={series} data-series={series}>
            {curve.map((generation, index) => {
              const before = Math.max(index - 1, 0);
              return (
                <g key={index}>
                  <line
                    x1={x(before)}
                    y1={y(curve[before][series])}
                    x2={x(index)}
                    y2={y(generation[series])}
                  />
                  <circle cx={x(index)} cy={y(generation[series])} r="0.2em" />
                </g>
              );
            })}
          </g>
        ))}
      </svg>
    </figure>
  );
}
