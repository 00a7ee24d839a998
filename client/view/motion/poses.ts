import type { DecodedBodies } from "../../../shared/codec/frame.ts";
import { rollAt } from "../../../shared/codec/rolls.ts";
import { clamp } from "../../../shared/maths.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import type { Point3 } from "../camera/projection.ts";
import { easing, scatter, shortest, TURN } from "../maths.ts";
import { emptyBodies } from "./frame-buffer.ts";

const HEADING_MS = 60;
const BANK_MS = 160;
/** A bird that turns by this many radians a millisecond is on its side. */
const FULL_BANK_RATE = 0.003;
/** This lets a body that is asked to face exactly backwards come round. */
const SKEW = 1e-4;

/** The sizes at which the axes wrap; 0 for one that does not. */
export function wrapSizes({ edges, world }: Stage): [number, number, number] {
  return edges === "wrapped" ? [world.width, world.height, world.depth ?? 0] : [0, 0, 0];
}

/** Bodies as they are drawn at one moment. */
export class Poses {
  /** Here `vx`, `vy` and `vz` are a unit heading, which a body keeps while it stands still. */
  bodies = emptyBodies(0);
  /** From -1 to 1: the sine of how far each has rolled into its turn. */
  bank = new Float32Array(0);

  private readonly alwaysBanks: boolean;

  /** Otherwise they bank only where the stage says so. */
  constructor(alwaysBanks = true) {
    this.alwaysBanks = alwaysBanks;
  }

  has(index: number): boolean {
    return index < this.bodies.count && this.bodies.tag[index] > 0;
  }

  position(index: number): Point3 | undefined {
    const { x, y, z } = this.bodies;
    return this.has(index) ? { x: x[index], y: y[index], z: z[index] } : undefined;
  }

  blend(from: DecodedBodies, to: DecodedBodies, share: number, stage: Stage, elapsed: number): void {
    this.resize(to.count);
    const { x, y, z, tag, jumps } = this.bodies;
    const [width, height, depth] = wrapSizes(stage);
    const turnShare = easing(elapsed, HEADING_MS);
    const bankShare = easing(elapsed, BANK_MS);
    const bankPerRadian = 1 / (Math.max(elapsed, 1) * FULL_BANK_RATE);
    // Measured against the stage, because a stopped body's streamed velocity is rounding noise.
    const slowest = stage.vision / 400;
    const banks = this.alwaysBanks || stage.banking;
    if (width === 0 && !stage.world.depth && !banks && from.count === to.count) {
      this.blendLevel(from, to, share, turnShare, slowest);
      return;
    }
    for (let i = 0; i < to.count; i++) {
      const fresh = tag[i] === 0 || jumps[i] !== to.jumps[i];
      tag[i] = to.tag[i];
      jumps[i] = to.jumps[i];
      if (tag[i] === 0) continue;
      const start = i < from.count && from.tag[i] > 0 && from.jumps[i] === to.jumps[i] ? from : to;
      x[i] = between(start.x[i], to.x[i], share, width);
      y[i] = between(start.y[i], to.y[i], share, height);
      z[i] = between(start.z[i], to.z[i], share, depth);
      const vx = velocityBetween(start.vx[i], to.vx[i], share, width);
      const vy = velocityBetween(start.vy[i], to.vy[i], share, height);
      const vz = velocityBetween(start.vz[i], to.vz[i], share, depth);
      const speed = Math.sqrt(vx * vx + vy * vy + vz * vz);
      if (!(speed > slowest)) continue;
      const turned = this.turn(i, vx / speed, vy / speed, vz / speed, fresh ? 1 : turnShare);
      this.bank[i] += ((fresh ? 0 : clamp(turned * bankPerRadian, -1, 1)) - this.bank[i]) * bankShare;
    }
  }

  /** After `blend`: takes the birds' true rolls, in place of a guess from their turns. */
  roll(from: Uint8Array, to: Uint8Array, share: number): void {
    const { bank } = this;
    for (let i = Math.min(this.bodies.count, 2 * to.length) - 1; i >= 0; i--) {
      const later = rollAt(to, i);
      const roll = i < 2 * from.length ? later + (rollAt(from, i) - later) * (1 - share) : later;
      // Within a hundredth of the sine, for any roll that the stream can hold.
      bank[i] = roll * (1 - 0.153 * roll * roll);
    }
  }

  /** Turns a body part of the way to a unit heading, and gives the sine of the turn seen from above. */
  turn(i: number, towardsX: number, towardsY: number, towardsZ: number, share: number): number {
    const { vx, vy, vz } = this.bodies;
    const x = vx[i] + (towardsX - vx[i]) * share - vy[i] * SKEW;
    const y = vy[i] + (towardsY - vy[i]) * share + vx[i] * SKEW;
    const z = vz[i] + (towardsZ - vz[i]) * share;
    const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    const turned = (vx[i] * y - vy[i] * x) * scale;
    vx[i] = x * scale;
    vy[i] = y * scale;
    vz[i] = z * scale;
    return turned;
  }

  /** The same for the usual world, which is flat and does not wrap, in a third of the arithmetic. */
  private blendLevel(
    from: DecodedBodies,
    to: DecodedBodies,
    share: number,
    turnShare: number,
    slowest: number,
  ): void {
    const { x, y, z, vx, vy, vz, tag, jumps, count } = this.bodies;
    const { x: fromX, y: fromY, vx: fromVx, vy: fromVy, tag: fromTag, jumps: fromJumps } = from;
    const { x: toX, y: toY, vx: toVx, vy: toVy, tag: toTag, jumps: toJumps } = to;
    for (let i = 0; i < count; i++) {
      const back = fromTag[i] > 0 && fromJumps[i] === toJumps[i] ? 1 - share : 0;
      x[i] = toX[i] + (fromX[i] - toX[i]) * back;
      y[i] = toY[i] + (fromY[i] - toY[i]) * back;
      const towardsX = toVx[i] + (fromVx[i] - toVx[i]) * back;
      const towardsY = toVy[i] + (fromVy[i] - toVy[i]) * back;
      const speed = Math.sqrt(towardsX * towardsX + towardsY * towardsY);
      if (!(speed > slowest) || toTag[i] === 0) continue;
      // Weighing the old heading by the speed spares a division.
      const turn = tag[i] === 0 || jumps[i] !== toJumps[i] ? 1 : turnShare;
      const headingX = towardsX * turn + (vx[i] * (1 - turn) - vy[i] * SKEW) * speed;
      const headingY = towardsY * turn + (vy[i] * (1 - turn) + vx[i] * SKEW) * speed;
      const scale = 1 / Math.sqrt(headingX * headingX + headingY * headingY + 1e-30);
      vx[i] = headingX * scale;
      vy[i] = headingY * scale;
    }
    tag.set(toTag.subarray(0, count));
    jumps.set(toJumps.subarray(0, count));
    z.fill(0);
    vz.fill(0);
  }

  private resize(count: number): void {
    if (count > this.bank.length) {
      const old = this.bodies;
      this.bodies = emptyBodies(count);
      this.bank = new Float32Array(count);
      for (let i = 0; i < count; i++) {
        const known = i < old.count;
        this.bodies.vx[i] = known ? old.vx[i] : Math.cos(scatter(i) * TURN);
        this.bodies.vy[i] = known ? old.vy[i] : Math.sin(scatter(i) * TURN);
      }
    }
    this.bodies.count = count;
  }
}

function between(from: number, to: number, share: number, size: number): number {
  const value = from + shortest(to - from, size) * share;
  return size > 0 ? value - size * Math.floor(value / size) : value;
}

/** The stream does not wrap avatars, so a person's bird that crosses an edge seems to have crossed the world. */
function velocityBetween(from: number, to: number, share: number, size: number): number {
  return shortest(from, size) * (1 - share) + shortest(to, size) * share;
}
