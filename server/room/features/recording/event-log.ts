import { isDeepStrictEqual } from "node:util";
import { FRAMES_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import type { Weights } from "../../../../shared/scenario/weights.ts";
import type { Report } from "../../../sim/engine/engine.ts";
import type { EventRow } from "../../../store/journal.ts";
import type { RoomContext } from "../../core/context.ts";
import type { RoomEvent } from "../../core/events.ts";
import type { Seat } from "../../core/seat.ts";
import type { SimulationControl } from "../../flock/simulation-control.ts";
import type { Ballot } from "../../voting/ballot.ts";
import type { Feature } from "../feature.ts";
import type { Recorder } from "./recorder.ts";

/** A dragged slider sends many votes. Of one person's events of a kind, the last in this time is kept. */
const GATHER_MS = 1000;

export interface EventLogNeeds extends Pick<RoomContext, "journal" | "now"> {
  ballot: Ballot;
  simulation: SimulationControl;
}

/** Besides the room's events, the log keeps each change of the vote's result, and the metrics. */
type LogEntry =
  | RoomEvent
  | { kind: "weights"; detail: Weights & { voters: number } }
  | { kind: "metrics"; detail: Record<string, number | string> };

/** Keeps what happened in the room, and a row of metrics per second, for the timeline and the CSV files. */
export class EventLog implements Feature {
  private readonly room: EventLogNeeds;
  private readonly recorder: Recorder;
  private readonly gathered = new Map<string, Omit<EventRow, "seq">>();
  private nextSeq: number;
  private flushAt = 0;
  private metricsDue = 0;
  private weights: Weights;

  constructor(room: EventLogNeeds, recorder: Recorder, nextSeq: number) {
    this.room = room;
    this.recorder = recorder;
    this.nextSeq = nextSeq;
    this.weights = room.ballot.result.weights;
  }

  onEvent(event: RoomEvent): void {
    const { kind } = event;
    // These state the weights themselves, so no `weights` entry need follow.
    if (kind === "reveal" || kind === "scenario" || kind === "branch") {
      this.weights = this.room.ballot.result.weights;
    }
    this.gather(event);
    if (!("seat" in event) || kind === "answer" || kind === "no-answer") this.flush();
  }

  update(now: number): void {
    const { weights, voters } = this.room.ballot.result;
    if (weights !== this.weights && !isDeepStrictEqual(weights, this.weights))
      this.gather({ kind: "weights", detail: { ...weights, voters } });
    this.weights = weights;
    if (now < this.flushAt) return;
    this.flushAt = now + GATHER_MS;
    this.flush();
  }

  afterRun({ tick, frame, metrics }: Report): void {
    if (!frame || !metrics || this.recorder.position < this.metricsDue) return;
    this.metricsDue = this.recorder.position + FRAMES_PER_SECOND - 1;
    const { ballot, simulation } = this.room;
    this.gather({
      kind: "metrics",
      detail: { tick, model: simulation.stage.model, ...ballot.result.weights, ...metrics },
    });
    this.flush();
  }

  flush(): void {
    const { journal } = this.room;
    if (this.recorder.running) {
      for (const event of this.gathered.values()) journal.addEvent({ ...event, seq: this.nextSeq++ });
    }
    this.gathered.clear();
  }

  private gather(entry: LogEntry): void {
    const { kind, seat, detail }: { kind: string; seat?: Seat; detail?: object } = entry;
    const key = `${kind} ${seat?.id}`;
    this.gathered.delete(key);
    this.gathered.set(key, {
      at: this.room.now(),
      position: this.recorder.position,
      kind,
      detail: JSON.stringify({ seat: seat?.id, ...detail }),
    });
  }
}
