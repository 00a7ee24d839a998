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
  firstPair: number;
  endPair: number;
}

/** Brings tracks up to date with the true bodies, and writes what a decoder needs to do the same. */
export class DeltaWriter {
  private readonly code = new MissWriter();

  constructor(private readonly tracks: Tracks) {}

  /** `resting` names bodies whose velocity should be dropped at once rather than left to settle. */
  follow(bodies: Bodies, runs: Run[], ticks: number, resting?: Set<number>): RunDelta[] {
    const { tracks, code } = this;
    const truth = [bodies.x, bodies.y, bodies.z];
    code.startFrame(Math.ceil((bodies.count * tracks.axes.length) / 2) + runs.length);
    return runs.map((run) => {
      const firstPair = code.count;
      const changes = this.takeChanges(bodies, run, resting);
      code.add(tracks.advance(run, ticks, truth));
      for (const { id, halts } of changes) if (halts) tracks.halt(id);
      return { from: run.from, to: run.to, changes, firstPair, endPair: code.count };
    });
  }

  writeCode(writer: BitWriter): void {
    this.code.writeCode(writer);
  }

  writeRun(writer: BitWriter, { from, changes, firstPair, endPair }: RunDelta): void {
    writer.uint(changes.length);
    let next = from;
    for (const { id, halts } of changes) {
      writer.uint(id - next);
      writer.uint(this.tracks.tag[id]);
      writer.short(halts ? 1 : 0, 1);
      if (halts) writer.uint(this.tracks.jumps[id]);
      next = id + 1;
    }
    this.code.write(writer, firstPair, endPair);
  }

  private takeChanges(bodies: Bodies, { from, to }: Run, resting?: Set<number>): Change[] {
    const { tag, jumps } = this.tracks;
    const { tag: trueTag, jumps: trueJumps } = bodies;
    const changes: Change[] = [];
    if (!resting && isSame(tag, trueTag, from, to) && isSame(jumps, trueJumps, from, to)) return changes;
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

/** Compares four bytes at a time. It also gives false for a stretch that does not divide so. */
function isSame<Column extends Uint8Array | Uint16Array>(
  one: Column,
  other: Column,
  from: number,
  to: number,
): boolean {
  const size = one.BYTES_PER_ELEMENT;
  if ((one.byteOffset | other.byteOffset | from | to) % 4 !== 0) return false;
  const length = (size * (to - from)) / 4;
  const words = new Int32Array(one.buffer, one.byteOffset + size * from, length);
  const otherWords = new Int32Array(other.buffer, other.byteOffset + size * from, length);
  for (let at = 0; at < length; at++) if (words[at] !== otherWords[at]) return false;
  return true;
}
