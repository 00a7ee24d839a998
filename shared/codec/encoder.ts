import type { Stage } from "../protocol/stage.ts";
import { BitWriter } from "./bit-writer.ts";
import type { EncodedFrame } from "./blocks.ts";
import { DeltaWriter } from "./delta-writer.ts";
import { type Bodies, type Frame, MAX_AVATARS, type Travel } from "./frame.ts";
import { writeHeading, writeKeyframe } from "./keyframe-writer.ts";
import { copyPasture, writeGrowth } from "./pasture.ts";
import { MAX_BIRDS, MAX_PERIOD, StreamState } from "./stream-state.ts";
import { type Scale, STEP, type Tracks } from "./tracks.ts";

/** A greater velocity could overflow the predictor. */
const MOST_UNITS = 2 ** 24;

/** A column for each axis, by bird id and by avatar slot, in world units per tick. There may be gaps. */
export type Velocities = Record<"birds" | "avatars", ArrayLike<number>[]>;

/** Turns one simulation's frames into bytes. A new stage needs a new encoder. */
export class FrameEncoder {
  private readonly writer = new BitWriter();
  private readonly state: StreamState;
  private readonly birds: DeltaWriter;
  private readonly avatars: DeltaWriter;
  private lastAvatars: Float32Array[] = [];
  private started = false;

  constructor(stage: Stage) {
    this.state = new StreamState(scalesFor(stage));
    this.birds = new DeltaWriter(this.state.birds);
    this.avatars = new DeltaWriter(this.state.avatars);
  }

  /**
   * Advances the predictor, so call it once a frame. The first result is a keyframe, and so is any that is
   * given the true `velocities`, which a delta cannot carry. Without them they are estimated from motion.
   */
  encode({ tick, birds, avatars, travel, pasture }: Frame, velocities?: Velocities): EncodedFrame {
    if (birds.count > MAX_BIRDS || avatars.count > MAX_AVATARS) {
      throw new RangeError(`A frame holds at most ${MAX_BIRDS} birds and ${MAX_AVATARS} avatars.`);
    }
    if (!Number.isSafeInteger(tick) || tick < 0) throw new RangeError(`${tick} is not a tick.`);
    const { state, writer } = this;
    const ticks = state.ticksUntil(tick);
    state.sequence = state.nextSequence();
    state.tick = tick;
    state.flockSize = birds.count;
    state.travel = travel && finiteCopy(travel, birds.count);
    state.birds.resize(birds.count);
    state.avatars.resize(avatars.count);
    const resting = ticks > 0 ? this.restingAvatars(avatars) : undefined;
    const [avatarDelta] = this.avatars.follow(avatars, [state.avatarRun()], ticks, resting);
    const blocks = this.birds.follow(birds, state.blocks(), ticks);
    if (velocities) {
      // A travelling window has its own, since the predictor needs the motion within the window.
      if (!travel) setVelocities(state.birds, velocities.birds);
      setVelocities(state.avatars, velocities.avatars);
    }
    if (!this.started || velocities) {
      this.started = true;
      state.pasture = pasture && copyPasture(pasture);
      return this.keyframe();
    }
    writeHeading(writer, state, false);
    this.avatars.writeCode(writer);
    this.avatars.writeRun(writer, avatarDelta);
    this.birds.writeCode(writer);
    if (state.pasture) writeGrowth(writer, state.pasture, state.sequence, pasture ?? state.pasture);
    writer.endSection();
    for (const block of blocks) {
      this.birds.writeRun(writer, block);
      writer.endSection();
    }
    return writer.endFrame();
  }

  /** Stands in for the latest `encode` result, for a decoder that lacks the frames before it. */
  keyframe(): EncodedFrame {
    return writeKeyframe(this.writer, this.state);
  }

  /** Avatars that have just stopped. Left to the predictor they would tremble within the error bound. */
  private restingAvatars({ count, x, y, z }: Bodies): Set<number> {
    const { axes } = this.state.avatars;
    const now = [x, y, z].slice(0, axes.length).map((column) => column.slice(0, count));
    const resting = new Set<number>();
    for (let slot = 0; slot < count; slot++) {
      // Most have moved, and the first axis shows it.
      if (x[slot] !== this.lastAvatars[0]?.[slot]) continue;
      if (!axes.some(({ velocity, lean }) => velocity[slot] !== 0 || lean[slot] !== 0)) continue;
      if (now.every((column, axis) => column[slot] === this.lastAvatars[axis]?.[slot])) resting.add(slot);
    }
    this.lastAvatars = now;
    return resting;
  }
}

/** The predictor counts in units for every two ticks. */
function setVelocities({ axes, count }: Tracks, velocities: ArrayLike<number>[]): void {
  axes.forEach(({ velocity, lean, unit }, axis) => {
    for (let id = 0; id < count; id++) {
      const units = Math.round((2 * (velocities[axis]?.[id] ?? 0)) / unit);
      velocity[id] = Math.abs(units) < MOST_UNITS ? units : 0;
      lean[id] = 0;
    }
  });
}

function scalesFor({ world, vision, edges }: Stage): Scale[] {
  const sizes = world.depth ? [world.width, world.height, world.depth] : [world.width, world.height];
  const bound = vision / 120;
  return sizes.map((size) => {
    // Decoded positions are rounded to float32, which may add to the error but can never double it.
    const step = Math.max(bound, 2 * bound * (1 - 2 ** -10) - size * 2 ** -22);
    const unit = Math.max(Math.min(step / STEP, size / 2 ** 12), (2 * size) / MAX_PERIOD);
    if (edges !== "wrapped") return { unit, period: 0 };
    const period = Math.ceil(size / unit);
    return { unit: size / period, period };
  });
}

function finiteCopy({ x, y, vx, vy }: Travel, count: number): Travel {
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  const copy = (column: Float32Array): Float32Array =>
    Float32Array.from({ length: count }, (_, id) => finite(column[id]));
  return { x: finite(x), y: finite(y), vx: copy(vx), vy: copy(vy) };
}
