import { clamp } from "../../../shared/maths.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Generation } from "../../../shared/protocol/tuning.ts";
import { byRule, DEFAULT_WEIGHTS, MAX_WEIGHT, type Weights } from "../../../shared/scenario/weights.ts";
import { Random } from "../random.ts";
import type { Evaluation, Evaluator } from "./evaluator.ts";
import { mean } from "./missions.ts";

export const DEFAULT_GENERATIONS = 12;
const POPULATION = 12;
const TOURNAMENT = 2;
/** A child's weight may lie this share of the gap beyond either parent's. */
const BLEND = 0.35;
const MUTATION = { chance: 0.35, reach: 0.6 };
/** The best on few seeds is partly the luckiest, so this many fly a final on other seeds. */
const FINALISTS = 5;
const SEEDS = { training: 3, final: 8, unseen: 20 };

/** Three runs of seeds that follow the scenario's own and share none. */
export function seedsAfter(seed: number): Record<keyof typeof SEEDS, number[]> {
  let last = seed;
  const take = (length: number): number[] => Array.from({ length }, () => ++last | 0);
  return { training: take(SEEDS.training), final: take(SEEDS.final), unseen: take(SEEDS.unseen) };
}

export function flightsToEvolve(generations: number): number {
  return generations * POPULATION * SEEDS.training + (FINALISTS + 1) * SEEDS.final;
}

/** Makes one new set of weights from the fittest so far, who come best first. */
type Breeder = (parents: Evaluation[], random: Random) => Weights;

/** In hundredths, so that the weights that are shown are the ones that flew. */
function allowed(weight: number): number {
  return Math.round(100 * clamp(weight, 0, MAX_WEIGHT)) / 100;
}

export const atRandom: Breeder = (_, random) => byRule(() => allowed(random.between(0, MAX_WEIGHT)));

const byMating: Breeder = (parents, random) => {
  const [mother, father] = [0, 1].map(() => {
    const ranks = Array.from({ length: TOURNAMENT }, () => Math.floor(random.next() * parents.length));
    return parents[Math.min(...ranks)].weights;
  });
  return byRule((rule) => {
    const blended = mother[rule] + (father[rule] - mother[rule]) * random.between(-BLEND, 1 + BLEND);
    const mutation = random.next() < MUTATION.chance ? MUTATION.reach * (random.next() - random.next()) : 0;
    return allowed(blended + mutation);
  });
};

/** Best first, each set of weights once, so that clones cannot crowd the others out. */
function fittest(evaluations: Evaluation[], count: number): Evaluation[] {
  const distinct = new Map(evaluations.map((evaluation) => [JSON.stringify(evaluation.weights), evaluation]));
  return [...distinct.values()].sort((one, other) => other.score - one.score).slice(0, count);
}

interface Evolution {
  seed: number;
  generations: number;
  breed?: Breeder;
  onGeneration?(generation: Generation): void;
}

/** The genetic algorithm. The defaults fly the final too, so they are kept if nothing beats them there. */
export async function evolve(
  evaluate: Evaluator,
  { seed, generations, breed = byMating, onGeneration }: Evolution,
): Promise<Weights> {
  const random = new Random(seed);
  const seeds = seedsAfter(seed);
  let parents: Evaluation[] = [];
  for (let generation = 0; generation < generations; generation++) {
    const young = Array.from({ length: POPULATION }, (_, index) => {
      if (generation > 0) return breed(parents, random);
      return index === 0 ? DEFAULT_WEIGHTS : atRandom(parents, random);
    });
    const evaluations = await evaluate(young, seeds.training);
    parents = fittest([...parents, ...evaluations], POPULATION);
    if (generation === 0 && evaluations.every(({ score }) => score === parents[0].score)) {
      throw new Refusal(
        "not-now",
        `This flock cannot be tuned: it scores ${parents[0].score.toFixed(1)} on the mission whatever its weights.`,
      );
    }
    onGeneration?.({ best: parents[0].score, mean: mean(evaluations.map(({ score }) => score)) });
  }
  const finalists = [DEFAULT_WEIGHTS, ...parents.slice(0, FINALISTS).map(({ weights }) => weights)];
  return fittest(await evaluate(finalists, seeds.final), 1)[0].weights;
}

/** On how many seeds one scored higher than the other. */
export function wins(one: Evaluation, other: Evaluation): number {
  return one.scores.filter((score, index) => score > other.scores[index]).length;
}
