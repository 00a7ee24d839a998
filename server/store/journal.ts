import type { Tables } from "./tables.ts";

export type ItemRow = Omit<Tables["items"], "code">;
export type EventRow = Omit<Tables["events"], "code" | "stored_at">;
export type SegmentRow = Pick<Tables["segments"], "start" | "frames" | "data">;

/** What one transaction writes. An item without a value is deleted, and a null checkpoint likewise. */
export interface Batch {
  items: Map<string, { kind: string; id: string; value?: unknown }>;
  events: EventRow[];
  segments: SegmentRow[];
  checkpoint?: Uint8Array | null;
}

/** While the store is failing, at most this much history waits in memory; the oldest gives way. */
const WAITING_EVENTS = 10_000;
const WAITING_SEGMENTS = 12;

const emptyBatch = (): Batch => ({ items: new Map(), events: [], segments: [] });

/** One room's stored items as they were on waking, and everything that has changed since the last save. */
export class Journal {
  private batch = emptyBatch();
  private stored: ItemRow[];

  constructor(stored: ItemRow[] = []) {
    this.stored = stored;
  }

  /** Gives the stored items of a kind, only once. */
  recall<T>(kind: string): Map<string, T> {
    const rows = this.stored.filter((row) => row.kind === kind);
    this.stored = this.stored.filter((row) => row.kind !== kind);
    return new Map(rows.map((row) => [row.id, JSON.parse(row.value) as T]));
  }

  /** For a kind that a room has only one of. */
  recallOne<T>(kind: string): T | undefined {
    return this.recall<T>(kind).get("");
  }

  /** The value is serialised when it is saved, so a later change to it is saved too. */
  put(kind: string, value: unknown, id = ""): void {
    this.batch.items.set(`${kind} ${id}`, { kind, id, value });
  }

  delete(kind: string, id = ""): void {
    this.put(kind, undefined, id);
  }

  putCheckpoint(checkpoint: Uint8Array | null): void {
    this.batch.checkpoint = checkpoint;
  }

  addEvent(event: EventRow): void {
    if (this.batch.events.push(event) > WAITING_EVENTS) this.batch.events.shift();
  }

  addSegment(segment: SegmentRow): void {
    if (this.batch.segments.push(segment) > WAITING_SEGMENTS) this.batch.segments.shift();
  }

  get isEmpty(): boolean {
    const { items, events, segments, checkpoint } = this.batch;
    return items.size + events.length + segments.length === 0 && checkpoint === undefined;
  }

  take(): Batch {
    const { batch } = this;
    this.batch = emptyBatch();
    return batch;
  }

  /** Takes back a batch that could not be written, beneath whatever has changed since. */
  giveBack(failed: Batch): void {
    const { items, events, segments, checkpoint } = this.batch;
    this.batch = {
      items: new Map([...failed.items, ...items]),
      events: [...failed.events, ...events].slice(-WAITING_EVENTS),
      segments: [...failed.segments, ...segments].slice(-WAITING_SEGMENTS),
      checkpoint: checkpoint === undefined ? failed.checkpoint : checkpoint,
    };
  }
}
