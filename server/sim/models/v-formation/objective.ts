import { DEFAULT_WEIGHTS, type Weights } from "../../../../shared/scenario/weights.ts";
import type { Avatar } from "../model.ts";
import { Fitness } from "./fitness.ts";
import {
  AGILITY,
  COLLISION_DISTANCE,
  CRUISE_SPEED,
  closestApproach,
  FlockState,
  length,
  MAX_BODIES,
} from "./flock-state.ts";
import type { HazardMap } from "./hazard-map.ts";
import { LiftSpots, NOBODY } from "./lift-spots.ts";
import { type Emphasis, EVEN } from "./stall-detector.ts";

/** So large that any plan without a collision beats any plan with one. */
const COLLISION = 100_000;
/** The paper plans with more agility than its birds have. */
const PAPER_AGILITY = 0.5;
/** Slow birds can barely steer. */
const CRUISE_COST = 0.05;
/** Keeps birds level with a window that holds its course. */
const COURSE_COST = 0.1;
/** For each unit of the way to upwash. */
const SPOT_COST = 0.6;
/** VM squared is too flat near zero to keep birds on one heading. */
const MATCH_COST = 0.3;

/**
 * The cost of one step's accelerations for a group of birds. Its wings hold, in order: the birds being planned
 * for, the rest of the group, any leaders, and the bystanders that need only be missed.
 */
export class Objective {
  /** Without guidance the cost is the paper's J alone. */
  guided = true;
  weights: Weights = DEFAULT_WEIGHTS;
  emphasis: Emphasis = EVEN;
  readonly now = new FlockState();
  readonly next = new FlockState();
  readonly spots = new LiftSpots();
  /** How many birds a plan is for. It holds ax and ay for each. */
  planned = 0;
  /** The parts of the cost last worked out. */
  readonly terms = { separation: 0, alignment: 0, cohesion: 0, other: 0 };
  /** The flock's bird in each of the group's slots. */
  readonly birds = new Uint8Array(MAX_BODIES);
  private scored = 0;
  private bodies = 0;
  private readonly fitness = new Fitness();

  constructor(private readonly hazards: HazardMap) {}

  get agility(): number {
    return this.guided ? AGILITY : PAPER_AGILITY;
  }

  /** Sets the problem. Birds that are not `planned` are taken to fly to where `expected` has them. */
  pose(
    flock: FlockState,
    expected: FlockState,
    planned: number[],
    others: number[],
    bystanders: number[],
  ): void {
    const { now, next } = this;
    const { window, leaders } = this.hazards;
    now.count = 0;
    next.count = 0;
    const include = (bird: number): void => {
      this.birds[now.count] = bird;
      now.add(flock.x[bird], flock.y[bird], flock.vx[bird], flock.vy[bird]);
      next.add(expected.x[bird], expected.y[bird], expected.vx[bird], expected.vy[bird]);
    };
    planned.forEach(include);
    this.planned = now.count;
    others.forEach(include);
    this.scored = now.count;
    for (const { x, y } of leaders) {
      now.add(window.x + x, window.y + y, window.vx, window.vy);
      next.add(window.x + x + window.vx, window.y + y + window.vy, window.vx, window.vy);
    }
    this.bodies = now.count;
    bystanders.forEach(include);
    for (let slot = 0; slot < this.bodies; slot++) {
      this.spots.withLeaders[slot] = Number(slot >= this.scored || this.hazards.mayFollow[this.birds[slot]]);
    }
    this.spots.survey(now, this.scored, this.bodies, this.weights.separation);
  }

  /** The group's fitness before it moves. */
  present(): Fitness {
    return this.fitness.measure(this.now, this.scored);
  }

  /** The leader at the head of the chain of upwash that the bird in a slot is riding or making for. */
  leaderOf(slot: number): Avatar | undefined {
    let at = slot;
    for (let hops = 0; hops < this.scored && at !== NOBODY && at < this.scored; hops++)
      at = this.spots.maker[at];
    return this.hazards.leaders[at - this.scored];
  }

  /** The cost of a plan, or Infinity as soon as it is sure to exceed `limit`. */
  cost(plan: Float64Array, limit: number = Number.POSITIVE_INFINITY): number {
    const { now, next, terms, weights, agility } = this;
    let other = 0;
    for (let slot = 0; slot < this.planned; slot++) {
      next.advance(slot, now, plan[2 * slot], plan[2 * slot + 1], agility);
      other += this.hazards.cost(this.birds[slot], slot, now, next) + this.paceCost(slot);
    }
    const pull = this.guided ? weights.cohesion * this.emphasis.lift * SPOT_COST * this.wayToSpots() : 0;
    if (other + pull > limit) return Number.POSITIVE_INFINITY;
    const { vm, cv, ub } = this.fitness.measure(next, this.scored, this.bodies);
    // Behind a leader no bird need go without lift.
    const unlifted = this.bodies > this.scored ? 0 : 1;
    terms.alignment = weights.alignment * (vm * vm + (this.guided ? MATCH_COST * vm : 0));
    terms.separation = weights.separation * this.emphasis.view * cv * cv;
    terms.cohesion = weights.cohesion * (ub - unlifted) ** 2 + pull;
    const rules = terms.alignment + terms.separation + terms.cohesion;
    if (rules + other > limit) return Number.POSITIVE_INFINITY;
    terms.other = other;
    return rules + other + this.collisionCost();
  }

  private paceCost(slot: number): number {
    const { vx, vy } = this.next;
    const { occupied, window } = this.hazards;
    if (occupied) return COURSE_COST * ((vx[slot] - window.vx) ** 2 + (vy[slot] - window.vy) ** 2);
    return this.guided ? CRUISE_COST * (length(vx[slot], vy[slot]) - CRUISE_SPEED) ** 2 : 0;
  }

  /** Somebody has to be in front, so unless that is a leader the bird furthest from any upwash is let off. */
  private wayToSpots(): number {
    let sum = 0;
    let furthest = 0;
    let letOff = this.bodies === this.scored;
    for (let slot = 0; slot < this.scored; slot++) {
      if (this.spots.maker[slot] === NOBODY) {
        letOff = false;
        continue;
      }
      const way = this.spots.distance(this.next, slot);
      sum += way;
      furthest = Math.max(furthest, way);
    }
    return letOff ? sum - furthest : sum;
  }

  private collisionCost(): number {
    const { now, next } = this;
    let cost = 0;
    for (let a = 0; a < this.planned; a++) {
      for (let b = a + 1; b < now.count; b++) {
        if (b >= this.scored && b < this.bodies) continue;
        const fromX = now.x[b] - now.x[a];
        const fromY = now.y[b] - now.y[a];
        const toX = next.x[b] - next.x[a];
        const toY = next.y[b] - next.y[a];
        // Birds that start too close are judged by where they end up, so that they come apart.
        const overlapping = length(fromX, fromY) < COLLISION_DISTANCE;
        const least = overlapping ? length(toX, toY) : closestApproach(fromX, fromY, toX, toY);
        // The slack keeps rounding from turning a plan that just clears into a flight that just touches.
        if (least < COLLISION_DISTANCE + 1e-6) cost += COLLISION * (1 + COLLISION_DISTANCE - least);
      }
    }
    return cost;
  }
}
