import "uplot/dist/uPlot.min.css";
import "./plots.css";
import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { METRICS, type PlotStyle, type PlottedMetric } from "../../../shared/metrics/definitions.ts";
import { TICKS_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Reading } from "../../net/readings.ts";
import { formatNumber } from "../../text/language.ts";
import { whyText } from "../../text/why.ts";

interface Plotted extends PlotStyle {
  name: PlottedMetric;
  decimals: number;
  /** The class is the flock, and the model's flock is drawn beside it. */
  compared?: boolean;
}

const PLOTTED = Object.entries(METRICS)
  .flatMap(([name, { plot, decimals }]): Plotted[] =>
    plot ? [{ ...plot, name: name as PlottedMetric, decimals }] : [],
  )
  .sort((a, b) => a.order - b.order);

/** For a screen with little room: whatever is special to the model, and then the polarization. */
export const KEY_PLOTS = PLOTTED.slice(0, PLOTTED.findIndex(({ name }) => name === "polarization") + 1).map(
  ({ name }) => name,
);

const MODEL = { metric: "modelPolarization", colour: "#f5f2ec" };

/** A young record fills the plot, rather than huddling at the end of an empty minute. */
const SHORTEST_SECONDS = 10;

type Readings = ReadonlySignal<readonly Reading[]>;

function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Math.ceil(value / decade) * decade;
}

function optionsFor({ colour, top, band, compared }: Plotted, holder: HTMLElement): uPlot.Options {
  const style = getComputedStyle(holder);
  const em = Number.parseFloat(style.fontSize);
  const line = { stroke: colour, width: Math.max(2, em / 4), points: { show: false } };
  const edge = { ...line, stroke: `${colour}40`, width: 1 };
  const model = compared ? [{ ...line, stroke: MODEL.colour, dash: [em / 2, em / 2] }] : [];
  return {
    width: holder.clientWidth,
    height: holder.clientHeight,
    padding: [em / 2, 0, em / 2, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_plot, earliest) => [Math.min(earliest ?? 0, -SHORTEST_SECONDS), 0] },
      y: { range: (_plot, _least, most) => [0, roundUp(Math.max(top, most ?? 0))] },
    },
    axes: [
      { show: false },
      {
        size: em * 2.6,
        font: `${Math.round(em)}px ${style.fontFamily}`,
        stroke: style.color,
        grid: { stroke: style.borderColor, width: 1 },
        ticks: { show: false },
        splits: (_plot, _axis, least, most) => [least, most],
        values: (_plot, splits) =>
          splits.map((value) => formatNumber(value, Number.isInteger(value) ? 0 : 1)),
      },
    ],
    series: band ? [{}, line, edge, edge] : [{}, { ...line, fill: `${colour}26` }, ...model],
    bands: band ? [{ series: [2, 3], fill: `${colour}40` }] : [],
  };
}

function seriesOf(readings: readonly Reading[], { name, band, compared }: Plotted): uPlot.AlignedData {
  const now = readings.at(-1)?.tick ?? 0;
  return [
    readings.map(({ tick }) => (tick - now) / TICKS_PER_SECOND),
    readings.map(({ metrics }) => metrics[name] ?? null),
    ...(compared ? [readings.map(({ metrics }) => metrics[MODEL.metric] ?? null)] : []),
    ...(band ? [1, -1] : []).map((side) =>
      readings.map(({ metrics }) =>
        name in metrics ? Math.max(metrics[name] + side * metrics[band as string], 0) : null,
      ),
    ),
  ];
}

function Plot({ metric, readings }: { metric: Plotted; readings: Readings }): VNode {
  const chart = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const holder = chart.current as HTMLElement;
    const plot = new uPlot(optionsFor(metric, holder), seriesOf([], metric), holder);
    const stop = readings.subscribe((latest) => plot.setData(seriesOf(latest, metric)));
    const sizes = new ResizeObserver(() =>
      plot.setSize({ width: holder.clientWidth, height: holder.clientHeight }),
    );
    sizes.observe(holder);
    return () => {
      stop();
      sizes.disconnect();
      plot.destroy();
    };
  }, [metric.name, metric.compared, readings]);

  const { name, phrase } = whyText().metrics[metric.name];
  const { colour, decimals, compared } = metric;
  const now = (key: string): string => formatNumber(readings.value.at(-1)?.metrics[key] ?? 0, decimals);
  return (
    <figure class="plot" style={{ "--tint": colour }}>
      <figcaption>
        <strong>{name}</strong>
        <span class="figure">{now(metric.name)}</span>
        {compared ? (
          <span class="plot-key">
            <span>{whyText().compared.own}</span>{" "}
            <span style={{ "--tint": MODEL.colour }}>
              {whyText().compared.model} <b class="figure">{now(MODEL.metric)}</b>
            </span>
          </span>
        ) : (
          <span class="note">{phrase}</span>
        )}
      </figcaption>
      <div class="plot-chart" ref={chart} aria-hidden="true" />
    </figure>
  );
}

interface PlotsProps {
  readings: Readings;
  /** These metrics, in this order. */
  only?: string[];
  most?: number;
}

/** One live plot for each measure that the running model reports. */
export function Plots({ readings, only, most }: PlotsProps): VNode {
  const reported = readings.value.at(-1)?.metrics ?? {};
  const wanted = only?.flatMap((each) => PLOTTED.filter(({ name }) => name === each)) ?? PLOTTED;
  return (
    <>
      {[...new Set(wanted)]
        .filter(({ name }) => name in reported)
        .slice(0, most)
        .map((metric) => (
          <Plot
            key={metric.name}
            metric={{ ...metric, compared: metric.name === "polarization" && MODEL.metric in reported }}
            readings={readings}
          />
        ))}
    </>
  );
}
