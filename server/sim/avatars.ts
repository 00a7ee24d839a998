import { AvatarTag, type Bodies, isAutomatic } from "../../shared/codec/frame.ts";
import { type Disc, moveAvatar, type Point } from "../../shared/protocol/avatar-motion.ts";
import type { AvatarRole, Stage } from "../../shared/protocol/stage.ts";
import type { Avatar } from "./models/model.ts";
import { ObstacleIndex } from "./obstacle-index.ts";

export interface SavedAvatars {
  list: Avatar[];
  /** By slot: how often an avatar has been put there. */
  jumps: number[];
}

/** The leaders, predators and piloted birds, in slot order. */
export class Avatars {
  readonly list: Avatar[];
  private readonly jumps: number[];
  private readonly bySlot: Map<number, Avatar>;
  private bodies = emptyBodies(0, false);
  private indexed?: { obstacles: readonly Disc[]; stage: Stage; index: ObstacleIndex };

  constructor({ list, jumps }: SavedAvatars = { list: [], jumps: [] }) {
    this.list = list;
    this.jumps = jumps;
    this.bySlot = new Map(list.map((avatar) => [avatar.slot, avatar]));
  }

  get(slot: number): Avatar | undefined {
    return this.bySlot.get(slot);
  }

  put(slot: number, role: AvatarRole, { x, y }: Point, z: number): Avatar {
    const rest = this.get(slot)?.rest ?? 0;
    this.remove(slot);
    const avatar = { slot, role, x, y, z, vx: 0, vy: 0, target: { x, y }, rest };
    this.bySlot.set(slot, avatar);
    this.list.splice(this.list.findLastIndex((other) => other.slot < slot) + 1, 0, avatar);
    this.markJump(slot);
    return avatar;
  }

  markJump(slot: number): void {
    // An automatic predator never jumps: it only comes and goes.
    if (isAutomatic(slot)) return;
    while (this.jumps.length <= slot) this.jumps.push(0);
    this.jumps[slot]++;
  }

  remove(slot: number): void {
    const avatar = this.get(slot);
    if (avatar) this.list.splice(this.list.indexOf(avatar), 1);
    this.bySlot.delete(slot);
  }

  move(stage: Stage, obstacles: readonly Disc[]): void {
    if (this.list.length === 0) return;
    if (this.indexed?.obstacles !== obstacles || this.indexed.stage !== stage) {
      // Sliding round one obstacle can carry an avatar as far as its radius, into the next.
      const margin =
        Math.max(stage.avatars.leader.speed, stage.avatars.predator.speed) + stage.obstacleRadius.max;
      this.indexed = { obstacles, stage, index: new ObstacleIndex(obstacles, stage.world, margin) };
    }
    for (const avatar of this.list) {
      if (avatar.steering) avatar.steering--;
      if (avatar.role === "bird") continue;
      moveAvatar(avatar, avatar.role, avatar.target, stage, this.indexed.index.near(avatar.x, avatar.y));
      if (avatar.rest > 0) avatar.rest--;
    }
  }

  frame({ world }: Stage): Bodies {
    const count = (this.list.at(-1)?.slot ?? -1) + 1;
    const hasDepth = world.depth !== undefined;
    if (count > this.bodies.x.length) this.bodies = emptyBodies(2 * count, hasDepth);
    const { bodies } = this;
    bodies.count = count;
    bodies.tag.fill(AvatarTag.ABSENT);
    for (const { slot, role, x, y, z } of this.list) {
      bodies.x[slot] = x;
      bodies.y[slot] = y;
      if (hasDepth) bodies.z[slot] = z;
      bodies.tag[slot] = AvatarTag[role];
      bodies.jumps[slot] = this.jumps[slot] ?? 0;
    }
    return bodies;
  }

  save(): SavedAvatars {
    return { list: this.list, jumps: this.jumps };
  }
}

function emptyBodies(capacity: number, hasDepth: boolean): Bodies {
  return {
    count: 0,
    x: new Float32Array(capacity),
    y: new Float32Array(capacity),
    z: new Float32Array(hasDepth ? capacity : 0),
    tag: new Uint16Array(capacity),
    jumps: new Uint8Array(capacity),
  };
}
