import type { BitWriter } from "./bit-writer.ts";
import type { EncodedFrame } from "./blocks.ts";
import { writePasture } from "./pasture.ts";
import { SEQUENCE_BITS, type StreamState } from "./stream-state.ts";
import type { Run, Tracks } from "./tracks.ts";

/** Starts a frame with the fields that keyframes and deltas share. */
export function writeHeading(writer: BitWriter, state: StreamState, keyframe: boolean): void {
  const { travel } = state;
  writer.startFrame();
  writer.short(keyframe ? 1 : 0, 1);
  writer.short(state.sequence, SEQUENCE_BITS);
  writer.uint(Math.floor(state.tick / 2 ** 24));
  writer.bits(state.tick % 2 ** 24, 24);
  writer.uint(state.flockSize);
  writer.uint(state.avatars.count);
  writer.short(travel ? 1 : 0, 1);
  if (!travel) return;
  writer.float64(travel.x);
  writer.float64(travel.y);
  for (const value of [...travel.vx, ...travel.vy]) writer.float32(value);
}

export function writeKeyframe(writer: BitWriter, state: StreamState): EncodedFrame {
  writeHeading(writer, state, true);
  writer.short(state.birds.axes.length - 2, 1);
  for (const { unit, period } of state.birds.axes) {
    writer.float64(unit);
    writer.uint(period);
  }
  for (const group of state.avatarGroups()) writeColumns(writer, state.avatars, group);
  if (state.pasture) writePasture(writer, state.pasture);
  writer.endSection();
  for (const block of state.blocks()) {
    writeColumns(writer, state.birds, block);
    writer.endSection();
  }
  return writer.endFrame();
}

/** Each column as its least value, then every value's excess over that in as few bits as hold them all. */
function writeColumns(writer: BitWriter, tracks: Tracks, { from, to }: Run): void {
  const values = new Int32Array(to - from);
  for (const column of tracks.columns()) {
    values.set(column.subarray(from, to));
    let least = values[0];
    let most = least;
    for (let at = 1; at < values.length; at++) {
      least = Math.min(least, values[at]);
      most = Math.max(most, values[at]);
    }
    const width = 32 - Math.clz32(most - least);
    writer.bits(least, 32);
    writer.uint(width);
    if (width > 0) for (let at = 0; at < values.length; at++) writer.bits(values[at] - least, width);
  }
}
