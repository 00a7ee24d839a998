import type { Random } from "../../random.ts";
import { length, MAX_BIRDS } from "./flock-state.ts";
import type { Objective } from "./objective.ts";

const RESTARTS = 2;
/** Nudges range from the largest acceleration down to this share of it, evenly on a log scale. */
const FINEST = Math.log(0.003);
/** How often a nudge moves a bird's followers with it, since alone it would rob them of their lift. */
const TOGETHER = 0.3;

const held = new Float64Array(2 * MAX_BIRDS);
const trial = new Float64Array(2 * MAX_BIRDS);

function nudge(objective: Objective, slot: number, dx: number, dy: number): void {
  const ax = trial[2 * slot] + dx;
  const ay = trial[2 * slot + 1] + dy;
  const most = objective.agility * objective.now.speed(slot);
  const allowed = most / Math.max(most, length(ax, ay));
  trial[2 * slot] = ax * allowed;
  trial[2 * slot + 1] = ay * allowed;
}

/** Improves `held` by keeping each random nudge that lowers the cost, and returns that cost. */
function descend(objective: Objective, evaluations: number, random: Random): number {
  let cost = objective.cost(held);
  for (let spent = 1; spent < evaluations; spent++) {
    trial.set(held);
    const slot = Math.floor(random.next() * objective.planned);
    const size = objective.agility * objective.now.speed(slot) * Math.exp(FINEST * random.next());
    const dx = size * random.between(-1, 1);
    const dy = size * random.between(-1, 1);
    if (random.next() < TOGETHER) {
      for (let other = 0; other < objective.planned; other++) {
        if (objective.spots.trails(other, slot)) nudge(objective, other, dx, dy);
      }
    } else nudge(objective, slot, dx, dy);
    const tried = objective.cost(trial, cost);
    if (tried < cost) {
      cost = tried;
      held.set(trial);
    }
  }
  return cost;
}

/** Descends twice, from coasting and from all flying alike, and leaves the best plan in `plan`. */
export function guidedSearch(
  objective: Objective,
  evaluations: number,
  random: Random,
  plan: Float64Array,
): void {
  const { now, planned } = objective;
  let least = Number.POSITIVE_INFINITY;
  for (let restart = 0; restart < RESTARTS; restart++) {
    trial.fill(0);
    for (let slot = 0; slot < planned && restart > 0; slot++) {
      nudge(objective, slot, now.mean(now.vx) - now.vx[slot], now.mean(now.vy) - now.vy[slot]);
    }
    held.set(trial);
    const cost = descend(objective, evaluations / RESTARTS, random);
    if (cost < least) {
      least = cost;
      plan.set(held);
    }
  }
}
