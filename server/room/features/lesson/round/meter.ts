import { FrameDecoder } from "../../../../../shared/codec/decoder.ts";
import { AvatarTag, BirdTag, type DecodedFrame, isAutomatic } from "../../../../../shared/codec/frame.ts";
import { figuresOf, splitFigure } from "../../../../../shared/lesson/figures.ts";
import { radiusOf, resultOf, type Step } from "../../../../../shared/lesson/lesson.ts";
import { TICKS_PER_SECOND } from "../../../../../shared/protocol/limits.ts";
import type { Happening } from "../../../../../shared/protocol/readings.ts";
import type { Stage } from "../../../../../shared/protocol/stage.ts";
import type { Order, Report } from "../../../../sim/engine/engine.ts";

export type Values = Record<string, number>;
export type CatchCounts = Record<"catches" | "classCatches" | "classLosses", number>;

export const NO_CATCHES: CatchCounts = { catches: 0, classCatches: 0, classLosses: 0 };

export function countCatches(before: CatchCounts, happenings: Happening[]): CatchCounts {
  const catches = happenings.filter(({ kind }) => kind === "catch");
  return {
    catches: before.catches + catches.length,
    classCatches: before.classCatches + catches.filter(({ slot }) => !isAutomatic(slot)).length,
    classLosses: before.classLosses + catches.filter(({ prey }) => prey !== undefined).length,
  };
}

/** Takes from the engine's reports the measures that hold for a moment, such as the polarization. */
export class Meter {
  latest: Values = {};
  private readonly step: Step;
  private readonly needsPositions: boolean;
  private recent: { flown: number; values: Values }[] = [];

  constructor(step: Step) {
    this.step = step;
    const quoted = step.question ? figuresOf(step.question).map(splitFigure) : [];
    this.needsPositions = [
      step.goal?.measure,
      ...(resultOf(step)?.measures ?? []),
      ...quoted.filter(({ result }) => !result).map(({ measure }) => measure),
    ].some((measure) => measure === "atWaypoint" || measure === "heading");
  }

  /** The means over the result's `averageSeconds`. A direction has no such mean, so it is the latest. */
  get averaged(): Values {
    const means = Object.entries(this.latest).map(([measure, latest]) => {
      const samples = measure === "heading" ? [] : this.recent.flatMap(({ values }) => values[measure] ?? []);
      return [measure, samples.length > 0 ? samples.reduce((a, b) => a + b) / samples.length : latest];
    });
    return Object.fromEntries(means);
  }

  /** A report says where the birds are only in its frames, and a keyframe can be read alone. */
  askFor(order: Order): void {
    if (this.needsPositions && order.metrics) order.keyframe = true;
  }

  read({ metrics, followers, keyframe }: Report, stage: Stage, flown: number): void {
    if (!metrics) return;
    const led = [...(followers?.values() ?? [])].reduce((sum, count) => sum + count, 0);
    const frame = this.needsPositions && keyframe && new FrameDecoder().decode(keyframe.bytes);
    this.latest = {
      ...metrics,
      following: led / Math.max(metrics.population ?? stage.birds, 1),
      ...(frame && fromPositions(frame, stage, radiusOf(this.step))),
    };
    const since = flown - (this.step.result?.averageSeconds ?? 0) * TICKS_PER_SECOND;
    // A paused flock would otherwise count many times over.
    this.recent = this.recent.filter((sample) => sample.flown > since && sample.flown < flown);
    this.recent.push({ flown, values: this.latest });
  }

  clear(): void {
    this.latest = {};
    this.recent = [];
  }
}

/** Seen from above, so height does not count. The students' own birds count like any other. */
function fromPositions({ birds, avatars }: DecodedFrame, stage: Stage, radius = 0): Values {
  const { waypoint, world, edges } = stage;
  const gap = (offset: number, size: number): number =>
    edges === "wrapped" ? offset - size * Math.round(offset / size) : offset;
  const [centreX, centreY] = waypoint?.position ?? [Number.NaN, Number.NaN];
  let [all, near, right, up] = [0, 0, 0, 0];
  for (const bodies of [birds, avatars]) {
    const { count, x, y, vx, vy, tag } = bodies;
    for (let at = 0; at < count; at++) {
      if (bodies === birds ? tag[at] === BirdTag.ABSENT : tag[at] !== AvatarTag.bird) continue;
      all++;
      if (Math.hypot(gap(x[at] - centreX, world.width), gap(y[at] - centreY, world.height)) <= radius) near++;
      right += vx[at];
      up -= vy[at];
    }
  }
  const degrees = Math.round((Math.atan2(right, up) * 180) / Math.PI);
  return { atWaypoint: near / Math.max(all, 1), heading: (degrees + 360) % 360 };
}
