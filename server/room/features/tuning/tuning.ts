import { Refusal } from "../../../../shared/protocol/refusals.ts";
import type {
  Comparison,
  Entry,
  Generation,
  Mission,
  Side,
  TuningView,
} from "../../../../shared/protocol/tuning.ts";
import type { Weights } from "../../../../shared/scenario/weights.ts";
import { type Evaluation, type Evaluator, withEvaluator } from "../../../sim/tuner/evaluator.ts";
import { DEFAULT_GENERATIONS, evolve, seedsAfter, wins } from "../../../sim/tuner/evolve.ts";
import { type Trial, trialOf } from "../../../sim/tuner/trial.ts";
import type { RoomContext, Writes } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import { refusalOf } from "../../core/refusal-of.ts";
import type { Handlers } from "../../messages/router.ts";
import type { LiveScene } from "../../scene/live-scene.ts";
import type { Connections } from "../../stream/connections.ts";
import type { Ballot } from "../../voting/ballot.ts";
import { BackgroundJob, type Tell } from "../background/background-job.ts";
import type { Feature } from "../feature.ts";

const ITEM = "tuning";

interface Needs extends Pick<RoomContext, "journal" | "log">, Writes<"tuning"> {
  connections: Connections;
  ballot: Ballot;
  scene: LiveScene;
}

interface Result {
  version: 1;
  trial: Trial;
  curve: Generation[];
  weights: Weights;
  comparison?: Comparison;
  shown: boolean;
}

/** What the room's tuning thread is doing. */
interface Job extends Pick<Result, "trial" | "curve"> {
  status: "tuning" | "comparing";
}

const entryOf = ({ scores: _, ...entry }: Evaluation): Entry => entry;

/** Evolves weights for the room's flock on a thread of its own, and scores them against the class's vote. */
export class Tuning implements Feature {
  readonly handlers: Handlers = {
    "host:tune": ({ mission }) => (mission ? this.tune(mission) : this.cancel()),
    "host:compare": ({ shown }) => (shown ? this.compare() : this.hide()),
    "host:adopt": ({ side }) => this.adopt(side),
  };
  private readonly room: Needs;
  /** The latest run to have finished. One that is cancelled or fails leaves it as it was. */
  private result?: Result;
  private job?: Job;
  private readonly background = new BackgroundJob();

  constructor(room: Needs) {
    this.room = room;
    this.result = room.journal.recallOne<Result>(ITEM);
    this.show();
  }

  update(): void {
    if (this.background.takeNews()) this.show();
  }

  /** Weights tuned for one flock say nothing of another. */
  onEvent({ kind }: RoomEvent): void {
    if (kind !== "scenario" || !(this.job || this.result)) return;
    this.cancel();
    this.keep(undefined);
  }

  async close(): Promise<void> {
    this.update();
    this.cancel();
    await this.background.ended;
  }

  private tune(mission: Mission): void {
    const trial = trialOf(this.room.scene.toScenario(), mission);
    const curve: Generation[] = [];
    this.start({ status: "tuning", trial, curve }, async (evaluate, tell) => {
      const weights = await evolve(evaluate, {
        seed: trial.scenario.seed,
        generations: DEFAULT_GENERATIONS,
        onGeneration: (generation) => tell(() => curve.push(generation)),
      });
      return { version: 1, trial, curve, weights, shown: false };
    });
  }

  private compare(): void {
    const { result } = this;
    if (!result) throw new Refusal("not-now", "The machine has not finished a mission yet.");
    if (this.room.ballot.inRound) throw new Refusal("not-now", "Reveal the class's vote first.");
    const { weights, voters } = this.room.ballot.result;
    // Flying either side's weights clears the votes, which must not cost the class its entry.
    if (voters === 0 && result.comparison && !this.job) {
      this.keep({ ...result, shown: true });
      return;
    }
    this.start({ status: "comparing", trial: result.trial, curve: result.curve }, async (evaluate) => {
      const { unseen } = seedsAfter(result.trial.scenario.seed);
      const [voted, tuned] = await evaluate([weights, result.weights], unseen);
      const comparison = {
        class: entryOf(voted),
        machine: entryOf(tuned),
        voters,
        seeds: unseen.length,
        wins: { class: wins(voted, tuned), machine: wins(tuned, voted) },
      };
      return { ...result, comparison, shown: true };
    });
  }

  private hide(): void {
    if (this.job?.status === "comparing") this.cancel();
    if (this.result) this.keep({ ...this.result, shown: false });
  }

  private adopt(side: Side): void {
    const entry = this.result?.comparison?.[side];
    if (!entry) throw new Refusal("not-now", "Compare the class with the machine first.");
    this.room.ballot.reset(entry.weights);
  }

  private start(job: Job, work: (evaluate: Evaluator, tell: Tell) => Promise<Result>): void {
    if (this.job) throw new Refusal("not-now", "The machine is still at work. Wait, or cancel it.");
    this.background.start({
      work: (options, tell) => withEvaluator(job.trial, options, (evaluate) => work(evaluate, tell)),
      finish: (result) => this.finish(result),
      fail: (error) => this.fail(error),
    });
    this.job = job;
    this.show();
  }

  private finish(result: Result): void {
    this.job = undefined;
    this.keep(result);
  }

  private fail(error: unknown): void {
    const { connections, log } = this.room;
    this.job = undefined;
    connections.warnHosts(refusalOf(error, log));
  }

  private cancel(): void {
    this.background.cancel();
    this.job = undefined;
    this.show();
  }

  private keep(result: Result | undefined): void {
    this.result = result;
    this.room.journal.put(ITEM, result);
    this.show();
  }

  private show(): void {
    const { job, result } = this;
    const run = job ?? result;
    const view: TuningView | undefined = run && {
      mission: run.trial.mission,
      status: job?.status ?? "tuned",
      birds: run.trial.scenario.birds,
      generations: DEFAULT_GENERATIONS,
      curve: run.curve,
      comparison: job?.status !== "tuning" && result?.shown ? result.comparison : undefined,
    };
    this.room.state.tuning = view ? JSON.stringify(view) : "";
  }
}
