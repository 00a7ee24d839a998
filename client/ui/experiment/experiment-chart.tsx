import "./experiment-chart.css";
import type { VNode } from "preact";
import type { ExperimentView } from "../../../shared/protocol/experiment.ts";
import { metricScale, outlinesOf, scaleOf, summarise } from "../../../shared/sweep/chart.ts";
import { valueInForce } from "../../../shared/sweep/experiment-fields.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { experimentText } from "../../text/experiment.ts";
import { fieldLabel, formatValue, headingOf, metricLabel, useModel } from "./labels.ts";

/** More labels than this would touch on a narrow plot, so then every other value gets one. */
const MOST_LABELS = 7;

interface ChartProps {
  client: RoomClient;
  experiment: ExperimentView;
}

/** Where the live room stands on the varied field. It follows the vote. */
function markOf({ client: { room }, experiment }: ChartProps): { value: number; label: string } | undefined {
  const { field, outdated } = experiment;
  const scenario = room.scenario.value;
  if (outdated || !scenario || room.replaying.value) return undefined;
  const value = valueInForce({ ...scenario, weights: room.weights.value }, field);
  if (value === undefined) return undefined;
  const voted = field.startsWith("weights.") && room.voters.value > 0;
  return { value, label: experimentText()[voted ? "classVote" : "inForce"](formatValue(value)) };
}

/** Each run as a dot, their mean and their range. It fills its parent, and is sized by the font. */
export function ExperimentChart(props: ChartProps): VNode {
  const { experiment } = props;
  const { points, metric, field } = experiment;
  const text = experimentText();
  const model = useModel(experiment.model);
  const summaries = summarise(points);
  const across = scaleOf(points.map(({ value }) => value));
  const up = metricScale(metric, summaries);
  const x = (value: number): number => 100 * across.share(value);
  const y = (result: number): number => 100 * (1 - up.share(result));
  const { line, band } = outlinesOf(summaries, x, y);
  const mark = markOf(props);
  const markAt = mark ? Math.min(Math.max(x(mark.value), 0), 100) : 0;
  const spoken = summaries.map(({ value, mean }) => text.spoken(formatValue(value), formatValue(mean)));
  const labelled = across.ticks.filter((_, index) => points.length <= MOST_LABELS || index % 2 === 0);

  return (
    <figure class="experiment-chart">
      <p class="experiment-unit">{metricLabel(metric)?.phrase}</p>
      <div class="experiment-area">
        <svg role="img" aria-label={[`${headingOf(experiment, model)}.`, ...spoken].join(" ")}>
          {up.ticks.map((tick) => (
            <g key={tick}>
              <line class="grid" x2="100%" y1={`${y(tick)}%`} y2={`${y(tick)}%`} />
              <text y={`${y(tick)}%`} dx="-0.6em" dy="0.35em" text-anchor="end">
                {formatValue(tick)}
              </text>
            </g>
          ))}
          {labelled.map((tick) => (
            <text key={tick} x={`${x(tick)}%`} y="100%" dy="1.3em" text-anchor="middle">
              {formatValue(tick)}
            </text>
          ))}
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            <polygon points={band} />
            <polyline points={line} />
          </svg>
          {mark && markAt === x(mark.value) && (
            <line class="mark" x1={`${markAt}%`} x2={`${markAt}%`} y1="-0.4em" y2="100%" />
          )}
          {summaries.flatMap(({ value, results }) =>
            results.map((result, repeat) => (
              <circle key={`${value} ${repeat}`} cx={`${x(value)}%`} cy={`${y(result)}%`} r="0.24em" />
            )),
          )}
        </svg>
        {mark && (
          <b class="experiment-mark" style={{ left: `${markAt}%`, transform: `translateX(${-markAt}%)` }}>
            {mark.label}
          </b>
        )}
      </div>
      <p class="experiment-field">{fieldLabel(field, model).name}</p>
      <figcaption>
        {Object.entries(text.key).map(([part, name]) => (
          <span key={part} class="row">
            <i data-part={part} />
            {name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
