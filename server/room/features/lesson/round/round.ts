import { resultOf, type Step } from "../../../../../shared/lesson/lesson.ts";
import { roundMeasure } from "../../../../../shared/lesson/measures.ts";
import { TICKS_PER_SECOND } from "../../../../../shared/protocol/limits.ts";
import type { Scenario } from "../../../../../shared/scenario/scenario.ts";
import { byRule, type Weights } from "../../../../../shared/scenario/weights.ts";
import type { Report } from "../../../../sim/engine/engine.ts";
import type { LessonRoom } from "../lesson-room.ts";
import { noFlightYet, type Progress } from "../progress.ts";
import { updateAttempt } from "./goal.ts";
import { countCatches, Meter, NO_CATCHES, type Values } from "./meter.ts";
import { ModelFlock } from "./model-flock.ts";
import type { Results } from "./results.ts";

/** A round that is left sooner than this was a slip, and leaves no row. */
const SHORTEST_TICKS = 5 * TICKS_PER_SECOND;

interface Needs extends Pick<LessonRoom, "events" | "simulation" | "seats" | "ballot"> {
  results: Results;
}

/** The flight of one step: its clock, its goal, and the row that it ends as. */
export class Round {
  readonly meter: Meter;
  private readonly room: Needs;
  private readonly step: Step;
  private readonly progress: Progress;
  private readonly scenario?: Scenario;
  private model?: ModelFlock;
  /** As they were at the last tick, since a round may be ended by what replaces them. */
  private weights: Weights;
  private birds = 0;

  constructor(room: Needs, step: Step, progress: Progress, scenario?: Scenario) {
    this.room = room;
    this.step = step;
    this.progress = progress;
    this.scenario = scenario;
    this.meter = new Meter(step);
    this.weights = room.ballot.result.weights;
    // The first release kept the count of catches only as the goal's value.
    if (step.goal?.measure === "catches") {
      progress.counts ??= { ...NO_CATCHES, catches: progress.attempt.value ?? 0 };
    }
  }

  get seconds(): number {
    return this.progress.flown / TICKS_PER_SECOND;
  }

  get modelPolarization(): number | undefined {
    return this.model?.polarization;
  }

  /** Every measure that can be taken, for the round so far. */
  get values(): Values {
    return { ...this.meter.averaged, ...this.totals };
  }

  /** Gives true if the round has just ended. */
  advance(report: Report, ticks: number): boolean {
    const { room, progress, step, meter } = this;
    const { goal, flySeconds = Infinity } = step;
    const before = this.seconds;
    const pilots = room.seats.present.filter(({ role }) => role === "bird").length;
    this.weights = room.ballot.result.weights;
    progress.flown += ticks;
    progress.counts = countCatches(progress.counts ?? NO_CATCHES, report.happenings);
    meter.read(report, room.simulation.stage, progress.flown);
    this.birds = (meter.latest.population ?? room.simulation.stage.birds) + pilots;
    if (step.compare && this.scenario && ticks > 0) {
      const { seed } = room.simulation.scenario;
      this.model ??= new ModelFlock({ ...this.scenario, seed }, pilots, progress.flown - ticks);
      this.model.fly(ticks);
    }

    const justMet = this.checkGoal(ticks);
    const stops = (before < flySeconds && this.seconds >= flySeconds) || (justMet && Boolean(goal?.ends));
    if (stops) room.simulation.setPlayback({ paused: true });
    return (stops || (justMet && !step.flySeconds)) && this.end(false);
  }

  /** For when the step is left, or its flock starts over. */
  abandon(): void {
    const { step, progress } = this;
    if (progress.flown >= SHORTEST_TICKS) this.end(step.flySeconds !== undefined);
  }

  startOver(): void {
    this.abandon();
    Object.assign(this.progress, noFlightYet());
    this.meter.clear();
    this.model = undefined;
  }

  private get totals(): Values {
    const { counts = NO_CATCHES, metAt } = this.progress;
    const birdMinutes = (this.birds * this.seconds) / 60;
    return {
      ...counts,
      ...(birdMinutes > 0 && { risk: counts.catches / birdMinutes }),
      ...(metAt !== undefined && { seconds: metAt / TICKS_PER_SECOND }),
    };
  }

  private checkGoal(ticks: number): boolean {
    const { progress } = this;
    const { goal } = this.step;
    if (!goal) return false;
    const { attempt } = progress;
    const metBefore = attempt.met;
    const value = this.totals[goal.measure] ?? this.meter.latest[goal.measure];
    // A goal cannot be met after its time is up, even if the flock flies on.
    updateAttempt(attempt, goal, value, progress.ended ? 0 : ticks);
    if (metBefore || !attempt.met) return false;
    progress.metAt = progress.flown;
    this.room.events.emit({
      kind: "goal",
      detail: {
        step: progress.step + 1,
        goal: goal.text.en,
        value: attempt.value,
        seconds: Math.round(this.seconds),
      },
    });
    return true;
  }

  private end(cutShort: boolean): boolean {
    const { step, progress, values } = this;
    const result = resultOf(step);
    if (!result || progress.ended) return false;
    progress.ended = true;
    const taken = result.measures.filter((measure) => measure in values);
    this.room.results.add({
      step: progress.step,
      label: result.label ?? step.title,
      vote: step.tools.includes("vote") ? byRule((rule) => Number(this.weights[rule].toFixed(2))) : undefined,
      measures: result.measures,
      values: Object.fromEntries(taken.map((measure) => [measure, roundMeasure(measure, values[measure])])),
      met: step.goal && progress.attempt.met,
      flown: Math.round(this.seconds),
      cutShort: cutShort || undefined,
    });
    return true;
  }
}
