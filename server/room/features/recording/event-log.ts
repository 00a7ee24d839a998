import { isDeepStrictEqual } from "node:util";
import { FRAMES_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import type { Weights } from "../../../../shared/scenario/weights.ts";
import type { Report } from "../../../sim/engine/engine.ts";
import type { EventRow } from "../../../store/journal.ts";
import type { RoomParts } from "../../core/context.ts";
import type { Seat } from "../../people/seats.ts";
import type { Feature } from "../feature.ts";
import type { Recorder } from "./recorder.ts";

/** A dragged slider sends many votes. Of one person's deeds of a kind, the last in this time is kept. */
const GATHER_MS = 1000;

/** Keeps what happened in the room, and a row of metrics a second, for the timeline and the CSV files. */
export class EventLog implements Feature {
  private readonly room: RoomParts;
  private readonly recorder: Recorder;
  private readonly gathered = new Map<string, Omit<EventRow, "seq">>();
  private nextSeq: number;
  private flushAt = 0;
  private metricsDue = 0;
  private weights: Weights;

  constructor(room: RoomParts, recorder: Recorder, nextSeq: number) {
    this.room = room;
    this.recorder = recorder;
    this.nextSeq = nextSeq;
    this.weights = room.ballot.result.weights;
  }

  noted(kind: string, detail: object, seat?: Seat): void {
    // These state the weights themselves, so no `weights` event need follow.
    if (["reveal", "scenario", "branch"].includes(kind)) this.weights = this.room.ballot.result.weights;
    this.gather(kind, detail, seat);
    if (!seat || kind === "answer") this.flush();
  }

  beat(now: number): void {
    const { weights, voters } = this.room.ballot.result;
    if (!isDeepStrictEqual(weights, this.weights)) this.gather("weights", { ...weights, voters });
    this.weights = weights;
    if (now < this.flushAt) return;
    this.flushAt = now + GATHER_MS;
    this.flush();
  }

  reported({ tick, frame, metrics }: Report): void {
    if (!frame || !metrics || this.recorder.position < this.metricsDue) return;
    this.metricsDue = this.recorder.position + FRAMES_PER_SECOND - 1;
    const { ballot, flight } = this.room;
    this.gather("metrics", { tick, model: flight.stage.model, ...ballot.result.weights, ...metrics });
    this.flush();
  }

  flush(): void {
    const { journal } = this.room;
    if (this.recorder.running) {
      for (const event of this.gathered.values()) journal.addEvent({ ...event, seq: this.nextSeq++ });
    }
    this.gathered.clear();
  }

  private gather(kind: string, detail: object, seat?: Seat): void {
    const key = `${kind} ${seat?.id}`;
    this.gathered.delete(key);
    this.gathered.set(key, {
      at: this.room.services.now(),
      position: this.recorder.position,
      kind,
      detail: JSON.stringify({ seat: seat?.id, ...detail }),
    });
  }
}
