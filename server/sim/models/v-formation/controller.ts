import type { Inspection } from "../../../../shared/protocol/readings.ts";
import type { Params } from "../../../../shared/scenario/scenario.ts";
import { byRule } from "../../../../shared/scenario/weights.ts";
import type { Avatar, FlockEnvironment } from "../model.ts";
import { AGILITY, FlockState, length, MAX_BIRDS } from "./flock-state.ts";
import { guidedSearch } from "./guided-search.ts";
import type { HazardMap } from "./hazard-map.ts";
import { Objective } from "./objective.ts";
import { particleSwarm } from "./particle-swarm.ts";
import { EVEN, StallDetector } from "./stall-detector.ts";

/** In a room one step may weigh this many pairs of birds, whatever the scenario asks for. */
const PACED_PAIRS = 400_000;
/** The change of velocity with which `explain` feels for each term's slope. */
const PROBE = 0.05;

/** Model predictive control: chooses each step's accelerations, for all birds at once or bird by bird. */
export class Controller {
  readonly stallDetector = new StallDetector();
  private readonly objective: Objective;
  private readonly plan = new Float64Array(2 * MAX_BIRDS);
  /** Where each bird is taken to be going: straight on, until it has announced otherwise. */
  private readonly expected = new FlockState();

  constructor(
    public params: Params,
    hazards: HazardMap,
    private readonly environment: FlockEnvironment,
  ) {
    this.objective = new Objective(hazards);
  }

  /** Plans a step from `now` and flies it into `next`. Returns the leader, if any, that each bird follows. */
  steer(now: FlockState, next: FlockState): (Avatar | undefined)[] {
    const everyone = this.prepare(now);
    next.count = now.count;
    if (now.count === 0) return [];
    return this.groupSize(now) === now.count
      ? this.together(now, next, everyone)
      : this.inTurn(now, next, everyone);
  }

  private together(now: FlockState, next: FlockState, everyone: number[]): (Avatar | undefined)[] {
    const { objective, plan } = this;
    objective.pose(now, this.expected, everyone, [], []);
    this.search(now, 0, 1);
    for (const bird of everyone) next.advance(bird, now, plan[2 * bird], plan[2 * bird + 1], AGILITY);
    return everyone.map((bird) => objective.leaderOf(bird));
  }

  /** Each bird plans for its group and flies its own part. Guided birds announce that, from front to back. */
  private inTurn(now: FlockState, next: FlockState, everyone: number[]): (Avatar | undefined)[] {
    const { objective, expected, plan } = this;
    const along = (bird: number): number => now.x[bird] * now.mean(now.vx) + now.y[bird] * now.mean(now.vy);
    const order = everyone.toSorted((a, b) => along(b) - along(a));
    const leaders: (Avatar | undefined)[] = [];
    for (const [turn, bird] of order.entries()) {
      const group = this.groupOf(now, bird);
      objective.pose(now, expected, group, [], []);
      if (objective.guided) {
        // A bird can count only on its own followers to move as it plans.
        const planned = group.filter(
          (other, slot) => order.indexOf(other) >= turn && objective.spots.trails(slot, 0),
        );
        const others = group.filter((other) => !planned.includes(other));
        objective.pose(
          now,
          expected,
          planned,
          others,
          everyone.filter((other) => !group.includes(other)),
        );
      }
      this.search(now, bird, now.count);
      next.advance(bird, now, plan[0], plan[1], AGILITY);
      if (objective.guided) expected.put(bird, next.x[bird], next.y[bird], next.vx[bird], next.vy[bird]);
      leaders[bird] = objective.leaderOf(0);
    }
    return leaders;
  }

  /** Which way each term of the cost would have a bird steer if the others flew straight on, and how steeply. */
  explain(now: FlockState, bird: number): Pick<Inspection, "neighbours" | "pulls"> {
    const { objective, plan } = this;
    this.prepare(now);
    const neighbours = this.groupOf(now, bird).slice(1);
    objective.pose(now, this.expected, [bird], neighbours, []);
    const [left, right, down, up] = [
      [-PROBE, 0],
      [PROBE, 0],
      [0, -PROBE],
      [0, PROBE],
    ].map((probe) => {
      plan.set(probe);
      objective.cost(plan);
      return { ...objective.terms };
    });
    const most = AGILITY * now.speed(bird);
    const pull = (term: keyof typeof left): number[] => {
      const slope = [(left[term] - right[term]) / (2 * PROBE), (down[term] - up[term]) / (2 * PROBE)];
      return slope.map((part) => (part * most) / Math.max(most, length(slope[0], slope[1])));
    };
    return { neighbours, pulls: { ...byRule(pull), other: pull("other") } };
  }

  private prepare(now: FlockState): number[] {
    this.objective.guided = this.params.optimizer === "guided";
    this.objective.weights = this.environment.weights;
    this.objective.emphasis = EVEN;
    const everyone = Array.from({ length: now.count }, (_, bird) => bird);
    for (const bird of everyone) this.expected.advance(bird, now, 0, 0, AGILITY);
    return everyone;
  }

  private groupSize({ count }: FlockState): number {
    return this.params.neighbours === "all" ? count : Math.min(count, Number(this.params.neighbours));
  }

  /** A bird, then the nearest others that it plans with. */
  private groupOf(now: FlockState, bird: number): number[] {
    const others = Array.from({ length: now.count }, (_, other) => other).filter((other) => other !== bird);
    others.sort((a, b) => now.distance(bird, a) - now.distance(bird, b));
    return [bird, ...others].slice(0, this.groupSize(now));
  }

  /** One of `searches` in this step. Budgets count evaluations, never time, so that a seed fixes the flight. */
  private search(now: FlockState, planner: number, searches: number): void {
    const { objective, environment } = this;
    if (objective.guided) objective.emphasis = this.stallDetector.emphasis(planner, objective.present());
    const wanted = (Number(this.params.evaluations) * objective.planned) / now.count;
    const affordable = environment.paced
      ? PACED_PAIRS / searches / (objective.now.count * (this.groupSize(now) + 3))
      : wanted;
    const optimize = objective.guided ? guidedSearch : particleSwarm;
    optimize(objective, Math.min(wanted, affordable), environment.random, this.plan);
  }
}
