import "uplot/dist/uPlot.min.css";
import "./plots.css";
import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { TICKS_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Reading } from "../../net/readings.ts";
import { formatNumber } from "../../text/language.ts";
import { whyText } from "../../text/why.ts";

/** `top` is the least that the axis shows; it grows to fit. */
const METRICS = {
  alignmentMean: { colour: "#5cc8ff", top: 1, decimals: 2 },
  cohesionMean: { colour: "#ffe066", top: 1, decimals: 2 },
  population: { colour: "#8fe39b", top: 10, decimals: 0 },
  separationMean: { colour: "#ff9d85", top: 1, decimals: 2 },
  vm: { colour: "#5cc8ff", top: 0.1, decimals: 3 },
  cv: { colour: "#ff9d85", top: 1, decimals: 2 },
  ub: { colour: "#ffe066", top: 2, decimals: 2 },
  polarization: { colour: "#5cc8ff", top: 1, decimals: 2 },
  milling: { colour: "#d9c7ff", top: 1, decimals: 2 },
  nearestNeighbour: { colour: "#ff9d85", top: 1, decimals: 1 },
  flocks: { colour: "#ffe066", top: 4, decimals: 0 },
};

/** A young record fills the plot, rather than huddling at the end of an empty minute. */
const SHORTEST_SECONDS = 10;

type MetricName = keyof typeof METRICS;
type Readings = ReadonlySignal<readonly Reading[]>;

/** An inherited weight's mean is drawn within a band that shows how much the birds differ. */
function spreadOf(metric: MetricName): string | undefined {
  return metric.endsWith("Mean") ? metric.replace("Mean", "Spread") : undefined;
}

function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Math.ceil(value / decade) * decade;
}

function optionsFor(metric: MetricName, holder: HTMLElement): uPlot.Options {
  const { colour, top } = METRICS[metric];
  const style = getComputedStyle(holder);
  const em = Number.parseFloat(style.fontSize);
  const line = { stroke: colour, width: Math.max(2, em / 4), points: { show: false } };
  const edge = { ...line, stroke: `${colour}40`, width: 1 };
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
    series: spreadOf(metric) ? [{}, line, edge, edge] : [{}, { ...line, fill: `${colour}26` }],
    bands: spreadOf(metric) ? [{ series: [2, 3], fill: `${colour}40` }] : [],
  };
}

function seriesOf(readings: readonly Reading[], metric: MetricName): uPlot.AlignedData {
  const now = readings.at(-1)?.tick ?? 0;
  const spread = spreadOf(metric);
  return [
    readings.map(({ tick }) => (tick - now) / TICKS_PER_SECOND),
    readings.map(({ metrics }) => metrics[metric] ?? null),
    ...(spread ? [1, -1] : []).map((side) =>
      readings.map(({ metrics }) =>
        metric in metrics ? Math.max(metrics[metric] + side * metrics[spread as string], 0) : null,
      ),
    ),
  ];
}

function Plot({ metric, readings }: { metric: MetricName; readings: Readings }): VNode {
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
  }, [metric, readings]);

  const { name, phrase } = whyText().metrics[metric];
  const { colour, decimals } = METRICS[metric];
  return (
    <figure class="plot" style={{ "--tint": colour }}>
      <figcaption>
        <strong>{name}</strong>
        <span class="figure">{formatNumber(readings.value.at(-1)?.metrics[metric] ?? 0, decimals)}</span>
        <span class="note">{phrase}</span>
      </figcaption>
      <div class="plot-chart" ref={chart} aria-hidden="true" />
    </figure>
  );
}

/** One live plot for each measure that the running model reports. */
export function Plots({ readings, most }: { readings: Readings; most?: number }): VNode {
  const reported = readings.value.at(-1)?.metrics ?? {};
  return (
    <>
      {(Object.keys(METRICS) as MetricName[])
        .filter((metric) => metric in reported)
        .slice(0, most)
        .map((metric) => (
          <Plot key={metric} metric={metric} readings={readings} />
        ))}
    </>
  );
}
