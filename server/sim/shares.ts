// How far each person's powers give way in a crowd. docs/models.md gives the reasons.
import type { Disc } from "../../shared/protocol/avatar-motion.ts";
import type { PowerRole, Stage } from "../../shared/protocol/stage.ts";

/** This many people with a power have all of it, however small the world. */
const FEW = 3;
/** The share of the world that people's obstacles may cover between them. */
const OBSTACLE_AREA = 0.04;
/** The obstacles of people who have left get what is spare of that, and at least this share of it. */
const LEFT_BEHIND = 0.25;
/** The share of the world within reach of all the leaders, and of all the predators. */
const REACH_AREA: Record<PowerRole, number> = {
  leader: 0.15,
  predator: 0.06,
};
/** The share of the flock that a crowd of leaders may lead between them. */
const LED = 0.42;

/** Each from 0 to 1: the share of its full reach that each role has, and of the flock that one leader may lead. */
export type Shares = Record<PowerRole | "followers", number>;

export const FULL_SHARES: Shares = { leader: 1, predator: 1, followers: 1 };

export function sharesFor(stage: Stage, holders: Record<PowerRole, number>): Shares {
  const { width, height } = stage.world;
  const reachOf = (role: PowerRole): number => {
    const fit = (REACH_AREA[role] * width * height) / (Math.PI * stage.avatars[role].reach ** 2);
    return Math.min(Math.sqrt(Math.max(fit, FEW) / holders[role]), 1);
  };
  const { leader: leaders } = holders;
  const led = LED + (1 - LED) * (FEW / leaders) ** 2;
  return {
    leader: reachOf("leader"),
    predator: reachOf("predator"),
    followers: leaders > FEW ? led / leaders : 1,
  };
}

/** The share of their radius that obstacles keep. Each group lists its owners' obstacles, owner by owner. */
export function obstacleScales(
  { world }: Stage,
  present: Disc[][],
  absent: Disc[][],
): Record<"present" | "absent", number> {
  const allowed = OBSTACLE_AREA * world.width * world.height;
  const areaOf = (group: Disc[][]): number =>
    group.flat().reduce((sum, { radius }) => sum + Math.PI * radius ** 2, 0);
  const scaleFor = (group: Disc[][], area: number, owners: number): number =>
    Math.min(Math.max(Math.sqrt(area / areaOf(group)), FEW / owners), 1);
  const scale = scaleFor(present, allowed, present.length);
  const spare = Math.max(allowed - areaOf(present) * scale ** 2, LEFT_BEHIND * allowed);
  return { present: scale, absent: Math.min(scaleFor(absent, spare, present.length + absent.length), scale) };
}
