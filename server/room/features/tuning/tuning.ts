import { z } from "zod";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import {
  type Comparison,
  type Entry,
  type Generation,
  MISSIONS,
  type Mission,
  SIDES,
  type Side,
  type TuningView,
} from "../../../../shared/protocol/tuning.ts";
import type { Weights } from "../../../../shared/scenario/weights.ts";
import { DEFAULT_GENERATIONS, evolve, seedsAfter, wins } from "../../../sim/tuner/evolve.ts";
import { type Jury, type Verdict, withJury } from "../../../sim/tuner/jury.ts";
import { type Trial, trialOf } from "../../../sim/tuner/trial.ts";
import type { RoomParts } from "../../core/context.ts";
import { refusalOf } from "../../core/refusal-of.ts";
import { type Handlers, handler } from "../../messages/router.ts";
import { ROOM_CALLS } from "../../session/room-calls.ts";
import type { Feature } from "../feature.ts";
import { inLane } from "./thread-limit.ts";

const ITEM = "tuning";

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
  cancel: AbortController;
}

const entryOf = ({ scores: _, ...entry }: Verdict): Entry => entry;

/** Evolves weights for the room's flock on a thread of its own, and scores them against the class's vote. */
export class Tuning implements Feature {
  readonly handlers: Handlers = {
    "host:tune": handler(
      z.strictObject({ mission: z.enum(MISSIONS).optional() }).default({}),
      (_, { mission }) => (mission ? this.tune(mission) : this.cancel()),
    ),
    "host:compare": handler(z.strictObject({ shown: z.boolean() }), (_, { shown }) =>
      shown ? this.compare() : this.hide(),
    ),
    "host:adopt": handler(z.strictObject({ side: z.enum(SIDES) }), (_, { side }) => this.adopt(side)),
  };
  private readonly room: RoomParts;
  /** The latest run to have finished. One that is cancelled or fails leaves it as it was. */
  private result?: Result;
  private job?: Job;
  private threadsGone: Promise<unknown> = Promise.resolve();
  /** What the thread has found, kept until the next beat so that it is stored before it is shown. */
  private news: (() => void)[] = [];

  constructor(room: RoomParts) {
    this.room = room;
    this.result = room.journal.recallOne<Result>(ITEM);
    this.show();
  }

  beat(): void {
    if (this.news.length === 0) return;
    for (const take of this.news.splice(0)) take();
    this.show();
  }

  /** Weights tuned for one flock say nothing of another. */
  noted(kind: string): void {
    if (kind !== "scenario" || !(this.job || this.result)) return;
    this.cancel();
    this.keep(undefined);
  }

  async close(): Promise<void> {
    this.beat();
    this.cancel();
    await this.threadsGone;
  }

  private tune(mission: Mission): void {
    const trial = trialOf(ROOM_CALLS.scenario({ room: this.room }), mission);
    const curve: Generation[] = [];
    this.start({ status: "tuning", trial, curve }, async (jury, tell) => {
      const weights = await evolve(jury, {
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
    if (["sealed", "closed"].includes(this.room.state.voting))
      throw new Refusal("not-now", "Reveal the class's vote first.");
    const { weights, voters } = this.room.ballot.result;
    // Flying either side's weights clears the votes, which must not cost the class its entry.
    if (voters === 0 && result.comparison && !this.job) {
      this.keep({ ...result, shown: true });
      return;
    }
    this.start({ status: "comparing", trial: result.trial, curve: result.curve }, async (jury) => {
      const { unseen } = seedsAfter(result.trial.scenario.seed);
      const [voted, tuned] = await jury([weights, result.weights], unseen);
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

  private start(
    details: Omit<Job, "cancel">,
    work: (jury: Jury, tell: (take: () => void) => void) => Promise<Result>,
  ): void {
    if (this.job) throw new Refusal("not-now", "The machine is still at work. Wait, or cancel it.");
    const job = { ...details, cancel: new AbortController() };
    const { signal } = job.cancel;
    const tell = (take: () => void): void => void this.news.push(() => signal.aborted || take());
    const ended = inLane(signal, () =>
      withJury(job.trial, { threads: 1, yielding: true, signal }, (jury) => work(jury, tell)),
    ).then(
      (result) => tell(() => this.finish(result)),
      (error) => tell(() => this.fail(error)),
    );
    this.threadsGone = Promise.all([this.threadsGone, ended]).then(() => {});
    this.job = job;
    this.show();
  }

  private finish(result: Result): void {
    this.job = undefined;
    this.keep(result);
  }

  private fail(error: unknown): void {
    const { audience, services } = this.room;
    this.job = undefined;
    audience.broadcast("refused", refusalOf(error, services.log).toJSON(), ({ host }) => host);
  }

  private cancel(): void {
    this.job?.cancel.abort();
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
