import { figure } from "../../../shared/files/fields.ts";
import {
  metricScale,
  outlinesOf,
  roundTicks,
  type Summary,
  scaleOf,
  summarise,
} from "../../../shared/sweep/chart.ts";
import type { Sweep } from "../../sim/sweep/plan.ts";
import type { FinishedRun } from "../../sim/sweep/runs.ts";

/** Okabe and Ito's palette, which people with any common colour blindness can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#f0e442"];
export const MOST_LINES = COLOURS.length;

const WIDTH = 760;
const AREA = { left: 90, right: 720, top: 50, bottom: 400 };
const LEGEND = { top: AREA.bottom + 80, row: 22 };

/** One for each combination of the fields after the first, by its label. */
function linesOf(
  { axes: [across, ...others] }: Sweep,
  runs: FinishedRun[],
  metric: string,
): [string, Summary[]][] {
  const lines = new Map<string, Map<number, number[]>>();
  for (const { values, metrics } of runs) {
    const label = others.map(({ field }, axis) => `${field} = ${values[axis + 1]}`).join(", ");
    const line = lines.get(label) ?? new Map(across.values.map((value) => [value, []]));
    line.get(values[0])?.push(metrics[metric]);
    lines.set(label, line);
  }
  return [...lines].map(([label, line]) => [
    label,
    summarise([...line].map(([value, results]) => ({ value, results }))),
  ]);
}

/** A metric against the first varied field. Its words are checked names and numbers, so none needs escaping. */
export function svgPlot(sweep: Sweep, runs: FinishedRun[], metric: string): string {
  const { left, right, top, bottom } = AREA;
  const { field, values } = sweep.axes[0];
  const lines = linesOf(sweep, runs, metric);
  const across = scaleOf(roundTicks(Math.min(...values), Math.max(...values), 7));
  const up = metricScale(
    metric,
    lines.flatMap(([, summaries]) => summaries),
  );
  const x = (value: number): number => Number((left + across.share(value) * (right - left)).toFixed(2));
  const y = (result: number): number => Number((bottom - up.share(result) * (bottom - top)).toFixed(2));
  const height = LEGEND.top + (sweep.axes.length > 1 ? lines.length * LEGEND.row : 0);
  const middle = (left + right) / 2;

  const drawn = lines.flatMap(([label, summaries], index) => {
    const { line, band } = outlinesOf(summaries, x, y);
    const row = LEGEND.top + index * LEGEND.row;
    return [
      `<g fill="${COLOURS[index]}">`,
      `<polygon points="${band}" opacity="0.15"/>`,
      `<polyline points="${line}" fill="none" stroke="${COLOURS[index]}" stroke-width="2.5"/>`,
      ...summaries.flatMap(({ value, results }) =>
        results.map((result) => `<circle cx="${x(value)}" cy="${y(result)}" r="3.5" opacity="0.6"/>`),
      ),
      label && `<rect x="${left}" y="${row - 7}" width="24" height="4"/>`,
      "</g>",
      label && `<text x="${left + 32}" y="${row}" text-anchor="start">${label}</text>`,
    ];
  });
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="sans-serif" font-size="14" text-anchor="middle">`,
    `<title>${metric} against ${field}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="${middle}" y="28" fill="#555">After ${figure(sweep.steps)} steps. Dots: runs. Line: their mean. Band: lowest to highest.</text>`,
    ...up.ticks.flatMap((tick) => [
      `<path d="M${left} ${y(tick)}H${right}" stroke="#ddd"/>`,
      `<text x="${left - 10}" y="${y(tick) + 5}" text-anchor="end">${figure(tick)}</text>`,
    ]),
    ...across.ticks.flatMap((tick) => [
      `<path d="M${x(tick)} ${bottom}v6" stroke="#555"/>`,
      `<text x="${x(tick)}" y="${bottom + 24}">${figure(tick)}</text>`,
    ]),
    `<text x="${middle}" y="${bottom + 52}" font-size="16">${field}</text>`,
    `<text transform="translate(26 ${(top + bottom) / 2}) rotate(-90)" font-size="16">${metric}</text>`,
    ...drawn.filter(Boolean),
    "</svg>",
  ].join("\n")}\n`;
}
