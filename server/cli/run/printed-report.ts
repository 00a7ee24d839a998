import type { Writable } from "node:stream";
import { figure } from "../../../shared/files/fields.ts";
import { METRICS } from "../../../shared/metrics/definitions.ts";
import { birdCount, type Scenario } from "../../../shared/scenario/scenario.ts";
import { fileError } from "../file-error.ts";
import type { Report, Sample } from "./report.ts";

type Layout = (sample: Sample, stepMs: number) => string;

export const jsonLines: Layout = ({ tick, birds, metrics }, stepMs) =>
  `${JSON.stringify({ tick, birds: birds(), metrics: metrics(), stepMs })}\n`;

/** A line about the scenario, then a row of metrics for each sample. */
export function table(scenario: Scenario): Layout {
  const { model, seed, world } = scenario;
  const count = birdCount(scenario);
  const space = world.depth === undefined ? "2D" : "3D";
  let title = `${model}: ${figure(count)} ${count === 1 ? "bird" : "birds"} in ${space}, seed ${seed}\n\n`;
  return ({ tick, metrics }, stepMs) => {
    const values = { tick, ...metrics(), stepMs };
    const names = Object.keys(values);
    const row = (cells: string[]): string =>
      `${cells.map((cell, column) => cell.padStart(Math.max(names[column].length, 7))).join("  ")}\n`;
    const heading = title && title + row(names);
    title = "";
    const whole = (name: string): boolean => name === "tick" || METRICS[name]?.decimals === 0;
    return heading + row(Object.entries(values).map(([name, value]) => value.toFixed(whole(name) ? 0 : 3)));
  };
}

/** Prints samples no faster than the reader takes them. */
export class PrintedReport implements Report {
  abandoned = false;
  readonly wants: Report["wants"];
  readonly #out: Writable;
  readonly #layout: Layout;
  #last = { tick: 0, totalStepMs: 0 };

  constructor(out: Writable, layout: Layout, wants: Report["wants"]) {
    this.#out = out;
    this.#layout = layout;
    this.wants = wants;
    // Each write's callback hears of the failure; without a listener the event would end the process.
    out.on("error", () => {});
  }

  async write(sample: Sample): Promise<void> {
    const steps = sample.tick - this.#last.tick;
    const stepMs = steps > 0 ? (sample.totalStepMs - this.#last.totalStepMs) / steps : 0;
    this.#last = sample;
    const text = this.#layout(sample, stepMs);
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      this.#out.write(text, done),
    );
    // A reader such as `head` has seen enough, which is no failure.
    if (error?.code === "EPIPE") this.abandoned = true;
    else if (error) throw fileError("write", "the output", error);
  }
}
