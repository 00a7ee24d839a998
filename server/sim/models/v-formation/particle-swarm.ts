import type { Random } from "../../random.ts";
import { MAX_BIRDS } from "./flock-state.ts";
import type { Objective } from "./objective.ts";

const PARTICLES = 40;
const ATTRACTION = 1.49;
const INERTIA = { min: 0.1, max: 1.1 };
/** Each particle learns from a random handful of others, which grows by this many while nothing improves. */
const INFORMANTS = PARTICLES / 4;

const particles = Array.from({ length: PARTICLES }, () => ({
  plan: new Float64Array(2 * MAX_BIRDS),
  drift: new Float64Array(2 * MAX_BIRDS),
  best: new Float64Array(2 * MAX_BIRDS),
  least: 0,
}));
type Particle = (typeof particles)[number];
const bounds = new Float64Array(2 * MAX_BIRDS);

function bestInformant(informants: number, random: Random): Particle {
  let best = particles[Math.floor(random.next() * PARTICLES)];
  for (let asked = 1; asked < informants; asked++) {
    const other = particles[Math.floor(random.next() * PARTICLES)];
    if (other.least < best.least) best = other;
  }
  return best;
}

function move(
  { plan, drift, best }: Particle,
  guide: Particle,
  size: number,
  inertia: number,
  random: Random,
): void {
  for (let at = 0; at < size; at++) {
    const pull = random.next() * (best[at] - plan[at]) + random.next() * (guide.best[at] - plan[at]);
    drift[at] = inertia * drift[at] + ATTRACTION * pull;
    plan[at] += drift[at];
    if (Math.abs(plan[at]) > bounds[at]) {
      plan[at] = Math.sign(plan[at]) * bounds[at];
      drift[at] = 0;
    }
  }
}

/** The paper's optimiser: a particle swarm with adaptive inertia. Leaves the best plan in `plan`. */
export function particleSwarm(
  objective: Objective,
  evaluations: number,
  random: Random,
  plan: Float64Array,
): void {
  const size = 2 * objective.planned;
  for (let at = 0; at < size; at++) bounds[at] = objective.agility * objective.now.speed(at >> 1);
  let least = Number.POSITIVE_INFINITY;
  let inertia = INERTIA.max;
  let informants = INFORMANTS;
  let stalls = 0;
  for (let spent = 0; spent < evaluations; spent += PARTICLES) {
    const before = least;
    for (const particle of particles) {
      if (spent === 0) {
        particle.least = Number.POSITIVE_INFINITY;
        for (let at = 0; at < size; at++) {
          particle.plan[at] = bounds[at] * random.between(-1, 1);
          particle.drift[at] = bounds[at] * random.between(-2, 2);
        }
      } else move(particle, bestInformant(informants, random), size, inertia, random);
      const cost = objective.cost(particle.plan, particle.least);
      if (cost < particle.least) {
        particle.least = cost;
        particle.best.set(particle.plan);
      }
      if (cost < least) {
        least = cost;
        plan.set(particle.plan);
      }
    }
    if (least < before) {
      stalls = Math.max(0, stalls - 1);
      informants = INFORMANTS;
      if (stalls < 2) inertia = Math.min(INERTIA.max, inertia * 2);
      if (stalls > 5) inertia = Math.max(INERTIA.min, inertia / 2);
    } else {
      stalls++;
      informants = Math.min(PARTICLES, informants + INFORMANTS);
    }
  }
}
