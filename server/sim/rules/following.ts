import { BirdTag, countFollowers } from "../../../shared/codec/frame.ts";
import type { FlockEnvironment } from "../models/model.ts";
import type { Kernel } from "./kernel.ts";

/** Followers have at least this share of their leader's reach to fly in as they like. */
const LEAST_ROOM = 0.7;
/** A larger following has room for its birds to be this many separation radii apart, in 2D and in 3D. */
const SPACING: Record<number, number> = { 2: 1.35, 3: 1.2 };
/** Round a leader that waits they close up to this share of that, so that a flock can be brought to a place. */
const WAITING = 0.5;

/** Decides which sorted birds follow which leader, and adds the turns that this asks of them. */
export function applyLeaders(kernel: Kernel, { stage, avatars, shares }: FlockEnvironment): void {
  const { run } = kernel;
  run.releaseFollowers(BirdTag.FREE);
  const leaders = avatars.filter(({ role }) => role === "leader");
  if (leaders.length === 0) return;
  const fullReach = stage.avatars.leader.reach;
  const reach = fullReach * shares.leader;
  const places = Math.max(Math.floor(shares.followers * kernel.get("count")), 1);
  const spacing = SPACING[kernel.dimensions] * Math.min(kernel.get("separationRadius"), stage.vision);

  const followers = countFollowers(kernel.integers("lastTag"), leaders[leaders.length - 1].slot + 1);
  const speed = kernel.get("speed");
  const rooms = leaders.map(({ slot, vx, vy }) => {
    const count = followers[slot];
    const radius =
      kernel.dimensions === 2 ? Math.sqrt(count / Math.PI) : Math.cbrt((3 * count) / (4 * Math.PI));
    const pace = Math.min(Math.hypot(vx, vy) / speed, 1);
    return Math.max(LEAST_ROOM * reach, (WAITING + (1 - WAITING) * pace) * spacing * radius);
  });
  leaders.forEach(({ slot, x, y, z }, at) => {
    run.recruit(BirdTag.FOLLOWS + slot, x, y, z, reach, rooms[at], places);
  });
  leaders.forEach(({ slot, x, y, z, vx, vy }, at) => {
    run.lead(BirdTag.FOLLOWS + slot, x, y, z, vx, vy, reach, rooms[at], fullReach);
  });
  run.spaceFollowers(BirdTag.FREE);
}
