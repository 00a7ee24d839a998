import type { BitWriter } from "./bit-writer.ts";
import { BirdTag, type Bodies } from "./frame.ts";
import { MissWriter } from "./miss-writer.ts";
import type { Run, Tracks } from "./tracks.ts";

interface Change {
  id: number;
  halts: boolean;
}

interface RunDelta extends Run {
  changes: Change[];
  firstMiss: number;
  endMiss: number;
}

/** Brings tracks up to date with the true bodies, and writes what a decoder needs to do the same. */
export class DeltaWriter {
  private readonly code = new MissWriter();
  private misses = new Int32Array(0);
  private missCount = 0;

  constructor(private readonly tracks: Tracks) {}

  /** `resting` names bodies whose velocity should be dropped at once rather than left to settle. */
  follow(bodies: Bodies, runs: Run[], ticks: number, resting?: Set<number>): RunDelta[] {
    const { tracks } = this;
    const needed = bodies.count * tracks.axes.length + 1;
    if (this.misses.length < needed) this.misses = new Int32Array(2 * needed);
    this.missCount = 0;
    return runs.map((run) => {
      const firstMiss = this.missCount;
      const changes = this.takeChanges(bodies, run, resting);
      this.missCount = tracks.advance(run, ticks, this.misses, firstMiss, [bodies.x, bodies.y, bodies.z]);
      if (this.missCount % 2 === 1) this.misses[this.missCount++] = 0;
      for (const { id, halts } of changes) if (halts) tracks.halt(id);
      return { from: run.from, to: run.to, changes, firstMiss, endMiss: this.missCount };
    });
  }

  writeCode(writer: BitWriter): void {
    this.code.writeCode(writer, this.misses, this.missCount);
  }

  writeRun(writer: BitWriter, { from, changes, firstMiss, endMiss }: RunDelta): void {
    writer.uint(changes.length);
    let next = from;
    for (const { id, halts } of changes) {
      writer.uint(id - next);
      writer.uint(this.tracks.tag[id]);
      writer.short(halts ? 1 : 0, 1);
      if (halts) writer.uint(this.tracks.jumps[id]);
      next = id + 1;
    }
    this.code.write(writer, this.misses, firstMiss, endMiss);
  }

  private takeChanges(bodies: Bodies, { from, to }: Run, resting?: Set<number>): Change[] {
    const { tag, jumps } = this.tracks;
    const { tag: trueTag, jumps: trueJumps } = bodies;
    const changes: Change[] = [];
    for (let id = from; id < to; id++) {
      const stops = resting?.has(id) ?? false;
      if (tag[id] === trueTag[id] && jumps[id] === trueJumps[id] && !stops) continue;
      const comesOrGoes = tag[id] === BirdTag.ABSENT || trueTag[id] === BirdTag.ABSENT;
      changes.push({ id, halts: stops || comesOrGoes || jumps[id] !== trueJumps[id] });
      tag[id] = trueTag[id];
      jumps[id] = trueJumps[id];
    }
    return changes;
  }
}
