import { clamp } from "../../../shared/maths.ts";
import { pilotedBirdId } from "../../../shared/protocol/stage.ts";
import type { BirdStart } from "../../../shared/scenario/scenario.ts";
import type { Avatar, FlockEnvironment } from "../models/model.ts";
import type { BirdColumns } from "./bird-columns.ts";
import type { Kernel } from "./kernel.ts";

/** A steered bird climbs or dives as the rules say, but keeps this share of its speed for the ground. */
const LEAST_LEVEL = 0.5;

/**
 * The birds that people fly. Between ticks each is an avatar. For a tick it joins the kernel's columns as
 * one more bird, so that no rule can tell it from the others.
 */
export class PilotedBirds {
  private readonly kernel: Kernel;
  private readonly columns: BirdColumns;
  private readonly environment: FlockEnvironment;
  private byId = new Map<number, Avatar>();

  constructor(kernel: Kernel, columns: BirdColumns, environment: FlockEnvironment) {
    this.kernel = kernel;
    this.columns = columns;
    this.environment = environment;
  }

  /** Adds them after the flock's own birds. */
  join(avatars: Avatar[]): void {
    if (avatars.length + this.byId.size === 0) return;
    this.byId = new Map(
      avatars.map((avatar) => [pilotedBirdId(this.environment.stage, avatar.slot), avatar]),
    );
    for (const [id, { x, y, z, vx, vy, vz = 0, carried = [] }] of this.byId) {
      this.columns.add(id, { position: [x, y, z], velocity: [vx, vy, vz] });
      for (const [nth, column] of this.columns.carried.entries())
        column[this.columns.count - 1] = carried[nth] ?? 0;
    }
  }

  /** Takes them out again, and gives each avatar its bird's position and velocity. */
  leave(): void {
    const { columns } = this;
    for (let index = columns.count - 1, left = this.byId.size; left > 0; index--) {
      const avatar = this.at(index);
      if (!avatar) continue;
      place(avatar, { position: columns.positionAt(index), velocity: columns.velocityAt(index) });
      if (columns.carried.length > 0) avatar.carried = columns.carried.map((column) => column[index]);
      columns.remove(index);
      left--;
    }
  }

  /** Whose bird is at this index of the columns, if anybody's. */
  at(index: number): Avatar | undefined {
    return this.byId.get(this.columns.id[index]);
  }

  /** After the rules have had their say: turns each steered bird towards its target instead. */
  steer(cruisingSpeed: number): void {
    const { kernel, environment } = this;
    if (this.byId.size === 0) return;
    const { birds, avatars } = environment.stage;
    const turn = avatars.bird?.turn ?? 0;
    const [nextX, nextY, nextZ] = kernel.vector("nextVelocity");
    kernel.integers("id").forEach((id, index) => {
      const avatar = id < birds ? undefined : this.byId.get(id);
      if (!avatar?.steering) return;
      const climb = nextZ?.[index] ?? 0;
      const speed = Math.max(Math.hypot(nextX[index], nextY[index], climb), cruisingSpeed);
      const heading = headingToTarget(avatar, turn, speed);
      if (heading === undefined) {
        avatar.steering = 0;
        return;
      }
      const level = Math.max(Math.sqrt(speed ** 2 - climb ** 2), LEAST_LEVEL * speed);
      nextX[index] = Math.cos(heading) * level;
      nextY[index] = Math.sin(heading) * level;
      if (nextZ) nextZ[index] = Math.sign(climb) * Math.sqrt(speed ** 2 - level ** 2);
    });
  }
}

export function place(
  avatar: Avatar,
  { position: [x, y, z = 0], velocity: [vx, vy, vz = 0] }: BirdStart,
): void {
  Object.assign(avatar, { x, y, z, vx, vy, vz });
}

/** Absent once the bird is as near as it can get, since it would then only circle its target. */
function headingToTarget({ x, y, vx, vy, target }: Avatar, turn: number, speed: number): number | undefined {
  const heading = Math.atan2(vy, vx);
  const [dx, dy] = [target.x - x, target.y - y];
  if (Math.hypot(dx, dy) < speed / turn / 2) return undefined;
  return heading + clamp(Math.atan2(vx * dy - vy * dx, vx * dx + vy * dy), -turn, turn);
}
