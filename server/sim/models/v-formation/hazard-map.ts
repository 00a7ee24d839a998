import { BirdTag } from "../../../../shared/codec/frame.ts";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import type { World } from "../../../../shared/scenario/scenario.ts";
import type { Avatar, FlockEnvironment } from "../model.ts";
import {
  COLLISION_DISTANCE,
  closestApproach,
  type FlockState,
  length,
  MAX_BIRDS,
  MAX_LEADERS,
} from "./flock-state.ts";
import type { Window } from "./window.ts";

/** Each bird minds only its nearest few hazards, so a window full of them costs no more. */
const HAZARDS_A_BIRD = 6;
const OBSTACLE = { range: 2, penalty: 3 };
const PREDATOR = { range: 5, penalty: 6 };
const LEADER = { range: 1.5, penalty: 2 };
/** The cost of flying into an obstacle: more than any formation is worth, less than hitting a bird. */
const CRASH = 200;
/** A bird this near the window's edge is drawn back, at this cost a unit. */
const FRAME = { margin: 1.5, cost: 2 };

interface Hazard extends Point {
  radius: number;
  range: number;
  penalty: number;
}

/** Whatever people have put in the window, as a cost on where each bird flies next. */
export class HazardMap {
  /** Something is in the window, which then holds its course so that birds can move about inside it. */
  occupied = false;
  leaders: Avatar[] = [];
  /** By bird. When many people lead, only some birds may follow, and the rest fly in a skein of their own. */
  mayFollow: boolean[] = [];
  private bounds: World | undefined;
  private readonly byBird: Hazard[][] = Array.from({ length: MAX_BIRDS }, () => []);

  constructor(readonly window: Window) {}

  /** `tags` say which birds followed a leader in the step before. */
  survey(
    flock: FlockState,
    tags: Uint16Array,
    { obstacles, avatars, stage, shares, paced }: FlockEnvironment,
  ): void {
    this.occupied = obstacles.length + avatars.length > 0;
    this.bounds = this.occupied || paced ? stage.world : undefined;
    const all: Hazard[] = [
      ...obstacles.map(({ x, y, radius, scale = 1 }) => ({
        x,
        y,
        radius,
        ...OBSTACLE,
        range: OBSTACLE.range * scale,
      })),
      ...avatars.map(({ x, y, role }) => ({
        x,
        y,
        radius: 0,
        ...(role === "leader" ? LEADER : { ...PREDATOR, range: PREDATOR.range * shares.predator }),
      })),
    ];
    const distance = (bird: number, { x, y }: Point): number =>
      length(flock.x[bird] - this.window.x - x, flock.y[bird] - this.window.y - y);
    const birds = Array.from({ length: flock.count }, (_, bird) => bird);
    for (const bird of birds) {
      const gap = (hazard: Hazard): number => distance(bird, hazard) - hazard.radius - hazard.range;
      this.byBird[bird] = nearest(all, gap, 2 * flock.speed(bird) + COLLISION_DISTANCE, HAZARDS_A_BIRD);
    }
    const leaders = avatars.filter(({ role }) => role === "leader");
    this.leaders = nearest(
      leaders,
      (leader) => Math.min(...birds.map((bird) => distance(bird, leader))),
      stage.avatars.leader.reach * shares.leader,
      MAX_LEADERS,
    );
    // A follower counts as twice as near, so that the two skeins seldom swap birds.
    const claim = (bird: number): number =>
      Math.min(...this.leaders.map((leader) => distance(bird, leader))) /
      (tags[bird] >= BirdTag.FOLLOWS ? 2 : 1);
    const places = Math.max(Math.floor(shares.followers * leaders.length * flock.count), 1);
    const chosen = this.leaders.length > 0 ? nearest(birds, claim, Infinity, places) : birds;
    this.mayFollow = birds.map((bird) => chosen.includes(bird));
  }

  /** The cost to the flock's `bird` of flying from its `slot` in one state to that slot in the other. */
  cost(bird: number, slot: number, from: FlockState, to: FlockState): number {
    const { window, bounds } = this;
    if (!bounds) return 0;
    const x = to.x[slot] - window.x - window.vx;
    const y = to.y[slot] - window.y - window.vy;
    const outX = Math.max(0, FRAME.margin - x, x + FRAME.margin - bounds.width);
    const outY = Math.max(0, FRAME.margin - y, y + FRAME.margin - bounds.height);
    let cost = FRAME.cost * (outX + outY);
    const hazards = this.byBird[bird];
    for (let at = 0; at < hazards.length; at++) {
      const { x: hazardX, y: hazardY, radius, range, penalty } = hazards[at];
      const gap = length(x - hazardX, y - hazardY) - radius;
      if (gap < range) cost += penalty * (1 - gap / range) ** 2;
      if (radius === 0) continue;
      const fromX = from.x[slot] - window.x - hazardX;
      const fromY = from.y[slot] - window.y - hazardY;
      // A bird that an obstacle was dropped on is judged by where it ends up, so that it makes for the outside.
      const least =
        length(fromX, fromY) < radius
          ? gap
          : closestApproach(fromX, fromY, x - hazardX, y - hazardY) - radius;
      if (least < 0) cost += CRASH * (1 - least);
    }
    return cost;
  }
}

function nearest<Thing>(
  things: Thing[],
  gapTo: (thing: Thing) => number,
  within: number,
  most: number,
): Thing[] {
  return things
    .filter((thing) => gapTo(thing) < within)
    .map((thing) => ({ thing, gap: gapTo(thing) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, most)
    .map(({ thing }) => thing);
}
