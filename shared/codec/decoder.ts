import { BitReader } from "./bit-reader.ts";
import { findSections } from "./blocks.ts";
import { BLOCK_SIZE, type DecodedBodies, type DecodedFrame, MAX_AVATARS, type Travel } from "./frame.ts";
import { FrameError } from "./frame-error.ts";
import { readHeading } from "./heading.ts";
import { MissReader } from "./miss-reader.ts";
import { copyPasture, readGrowth, readPasture } from "./pasture.ts";
import { MAX_BIRDS, MAX_PERIOD, StreamState } from "./stream-state.ts";
import type { Axis, Run, Scale, Tracks } from "./tracks.ts";

export type { DecodedBodies, DecodedFrame } from "./frame.ts";
export { FrameError };

/** Reads one stream of `flock` messages, starting from any keyframe. */
export class FrameDecoder {
  /** Absent until a keyframe has come, and after a frame that failed half way. */
  protected state: StreamState | undefined;
  private readonly reader = new BitReader();
  private readonly misses = new MissReader();

  /** The result is the caller's to keep. Throws a `FrameError` for bytes that cannot come next. */
  decode(bytes: Uint8Array): DecodedFrame {
    const { reader } = this;
    const [header, ...blocks] = findSections(bytes);
    reader.load(bytes);
    reader.enter(header);
    const heading = readHeading(reader);
    const { keyframe, sequence, tick } = heading;
    const flockSize = atMost(heading.flockSize, MAX_BIRDS, "birds");
    const avatarCount = atMost(reader.uint(), MAX_AVATARS, "avatars");
    const travel = reader.bits(1) ? readTravel(reader, flockSize) : undefined;
    atMost(blocks.length, Math.ceil(flockSize / BLOCK_SIZE), "blocks");
    const birdCount = Math.min(flockSize, blocks.length * BLOCK_SIZE);
    const state = keyframe ? new StreamState(readScales(reader)) : this.stateBefore(sequence, birdCount);

    this.state = undefined;
    const ticks = state.ticksUntil(tick);
    const read = (tracks: Tracks, run: Run): void =>
      keyframe ? readColumns(reader, tracks, run) : this.readDelta(tracks, run, ticks);
    state.avatars.resize(avatarCount);
    state.birds.resize(birdCount);
    if (!keyframe) this.misses.readCode(reader);
    for (const run of keyframe ? state.avatarGroups() : [state.avatarRun()]) read(state.avatars, run);
    if (!keyframe) this.misses.readCode(reader);
    if (state.pasture) readGrowth(reader, state.pasture, sequence);
    else if (keyframe && reader.hasMore()) state.pasture = readPasture(reader);
    reader.leave();
    for (const [index, run] of state.blocks().entries()) {
      reader.enter(blocks[index]);
      read(state.birds, run);
      reader.leave();
    }
    this.state = Object.assign(state, { sequence, tick, flockSize, travel });

    const [birds, avatars] = [state.birds, state.avatars].map(toBodies);
    return {
      tick,
      keyframe,
      flockSize,
      birds,
      avatars,
      ...(travel && { travel: copyTravel(travel) }),
      ...(state.pasture && { pasture: copyPasture(state.pasture) }),
    };
  }

  private stateBefore(sequence: number, birdCount: number): StreamState {
    const { state } = this;
    if (!state) throw new FrameError("A delta came, but a keyframe is needed first.");
    if (sequence !== state.nextSequence()) {
      throw new FrameError(
        `Delta ${sequence} does not follow frame ${state.sequence}; a keyframe is needed.`,
      );
    }
    if (birdCount > state.birds.count && state.birds.count < state.flockSize) {
      throw new FrameError("The delta has blocks that the frame before lacked; a keyframe is needed.");
    }
    return state;
  }

  private readDelta(tracks: Tracks, run: Run, ticks: number): void {
    const { reader } = this;
    const halting: number[] = [];
    for (let changes = reader.uint(), id = run.from; changes > 0; changes--, id++) {
      id += reader.uint();
      if (id >= run.to) throw new FrameError("The frame is corrupt: a change lies outside its block.");
      tracks.tag[id] = reader.uint();
      if (reader.bits(1) === 0) continue;
      tracks.jumps[id] = reader.uint();
      halting.push(id);
    }
    this.misses.read(reader, tracks.missCount(run));
    tracks.advance(run, ticks);
    for (const id of halting) tracks.halt(id);
  }
}

function atMost(claim: number, limit: number, things: string): number {
  if (claim > limit) throw new FrameError(`The frame claims ${claim} ${things}; the most is ${limit}.`);
  return claim | 0;
}

function readTravel(reader: BitReader, length: number): Travel {
  reader.expect(64 * length);
  const column = (): Float32Array => Float32Array.from({ length }, () => reader.float32());
  return { x: reader.float64(), y: reader.float64(), vx: column(), vy: column() };
}

function copyTravel(travel: Travel): Travel {
  return { ...travel, vx: travel.vx.slice(), vy: travel.vy.slice() };
}

function readScales(reader: BitReader): Scale[] {
  return Array.from({ length: 2 + reader.bits(1) }, () => {
    const unit = reader.float64();
    if (unit <= 0 || unit > 2 ** 64) throw new FrameError(`The frame is corrupt: its unit is ${unit}.`);
    return { unit, period: atMost(reader.uint(), MAX_PERIOD, "units round the world") };
  });
}

function readColumns(reader: BitReader, tracks: Tracks, { from, to }: Run): void {
  const values = new Int32Array(to - from);
  for (const column of tracks.columns()) {
    const least = reader.bits(32) | 0;
    const width = atMost(reader.uint(), 32, "bits a number");
    for (let at = 0; at < values.length; at++) values[at] = least + reader.bits(width);
    column.set(values, from);
  }
}

function toBodies({ count, axes, tag, jumps }: Tracks): DecodedBodies {
  const floats = new Float32Array(2 * axes.length * count);
  // In 2D the third pair falls beyond the end, and so is empty.
  const [x, vx, y, vy, z, vz] = [0, 1, 2, 3, 4, 5].map((at) => floats.subarray(at * count, (at + 1) * count));
  for (let index = 0; index < axes.length; index++) scale(axes[index], floats, 2 * index * count, count);
  return { count, x, y, z, vx, vy, vz, tag: tag.slice(0, count), jumps: jumps.slice(0, count) };
}

/** Writes an axis's positions, and after them its velocities. */
function scale({ position, velocity, unit }: Axis, into: Float32Array, from: number, count: number): void {
  for (let id = 0, at = from; id < count; id++, at++) {
    into[at] = position[id] * unit;
    into[at + count] = velocity[id] * unit;
  }
}
