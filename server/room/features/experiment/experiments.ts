import { quote, suggestion } from "../../../../shared/files/nearest-word.ts";
import { metricsOf } from "../../../../shared/metrics/definitions.ts";
import type { Payload } from "../../../../shared/protocol/client-messages.ts";
import type { ExperimentStatus, ExperimentView } from "../../../../shared/protocol/experiment.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { type FinishedRun, flyRuns, rowOf } from "../../../sim/sweep/runs.ts";
import type { RoomContext, Writes } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import { refusalOf } from "../../core/refusal-of.ts";
import type { Handlers } from "../../messages/router.ts";
import type { LiveScene } from "../../scene/live-scene.ts";
import type { Connections } from "../../stream/connections.ts";
import { BackgroundJob } from "../background/background-job.ts";
import type { Feature } from "../feature.ts";
import { type Design, designExperiment } from "./design.ts";

const ITEM = "experiment";
/** Other rooms wait for the same thread. */
export const LONGEST_EXPERIMENT_MS = 5 * 60_000;
/** Enough for a plot, and the view goes to every phone after each run. */
const DIGITS_SHOWN = 4;

interface Needs extends Pick<RoomContext, "journal" | "log" | "now">, Writes<"experiment"> {
  connections: Connections;
  scene: LiveScene;
}

interface Experiment extends Pick<ExperimentView, "status" | "shown" | "outdated" | "metric" | "metrics"> {
  version: 1;
  design: Design;
  runs: FinishedRun[];
}

function checkMetric(metric: string, metrics: string[]): void {
  if (metrics.includes(metric)) return;
  throw new Refusal(
    "invalid-message",
    `This flock has no metric ${quote(metric)}.${suggestion(metric, metrics)}`,
  );
}

function viewOf({ version: _, design: { values, ...design }, runs, ...rest }: Experiment): ExperimentView {
  const points = values.map((value) => ({
    value,
    results: runs
      .filter((run) => run.values[0] === value)
      .map(({ metrics }) => Number(metrics[rest.metric].toPrecision(DIGITS_SHOWN))),
  }));
  return { ...rest, ...design, points };
}

/** Sweeps one field of the room's scene on a thread of its own, and keeps the latest experiment's runs. */
export class Experiments implements Feature {
  readonly handlers: Handlers = {
    "host:experiment": ({ field, metric }) =>
      field === undefined ? this.end("stopped") : this.start(field, metric),
    "host:plot": (changes) => this.plot(changes),
  };
  private readonly room: Needs;
  private readonly background = new BackgroundJob();
  private latest?: Experiment;
  private deadline = Infinity;

  constructor(room: Needs) {
    this.room = room;
    this.latest = room.journal.recallOne<Experiment>(ITEM);
    if (this.latest?.status === "running") this.latest.status = "stopped";
    this.show();
  }

  /** The finished runs, in the columns and the order of `flockroom sweep`. */
  get rows(): Record<string, number>[] {
    if (!this.latest) return [];
    const { design, runs } = this.latest;
    return runs.toSorted((a, b) => a.values[0] - b.values[0]).map((run) => rowOf([design.field], run));
  }

  update(now: number): void {
    this.background.takeNews();
    if (now > this.deadline) this.end("timed-out");
  }

  /** When the class moves on, the plot makes way. Its runs go on, and are kept. */
  onEvent({ kind }: RoomEvent): void {
    if (kind === "scenario" || kind === "branch") this.change({ shown: false, outdated: true });
    else if (kind === "step") this.change({ shown: false });
  }

  async close(): Promise<void> {
    this.background.takeNews();
    this.end("stopped");
    await this.background.ended;
  }

  private start(field: string, metric = "polarization"): void {
    if (this.latest?.status === "running")
      throw new Refusal("not-now", "An experiment is still running. Wait, or stop it.");
    const { scene, connections, log, now } = this.room;
    const { design, runs } = designExperiment(scene.toScenario(), field);
    const metrics = metricsOf(runs[0].scenario);
    checkMetric(metric, metrics);
    const finished: FinishedRun[] = [];
    this.background.start({
      work: (options, tell) =>
        flyRuns(runs, design.steps, options, (run) =>
          tell(() => {
            finished.push(run);
            this.keep();
          }),
        ),
      finish: () => this.end("done"),
      fail: (error) => {
        this.end("failed");
        connections.warnHosts(refusalOf(error, log));
      },
    });
    this.deadline = now() + LONGEST_EXPERIMENT_MS;
    this.latest = {
      version: 1,
      status: "running",
      shown: true,
      outdated: false,
      metric,
      metrics,
      design,
      runs: finished,
    };
    this.keep();
  }

  private plot(changes: Payload<"host:plot">): void {
    if (!this.latest) throw new Refusal("not-now", "Run an experiment first.");
    if (changes.metric !== undefined) checkMetric(changes.metric, this.latest.metrics);
    this.change(changes);
  }

  private end(status: ExperimentStatus): void {
    if (this.latest?.status !== "running") return;
    this.background.cancel();
    this.change({ status });
  }

  private change(changes: Partial<Experiment>): void {
    if (!this.latest) return;
    Object.assign(this.latest, changes);
    this.keep();
  }

  private keep(): void {
    this.room.journal.put(ITEM, this.latest);
    this.show();
  }

  private show(): void {
    this.room.state.experiment = this.latest ? JSON.stringify(viewOf(this.latest)) : "";
  }
}
