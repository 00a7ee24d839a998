import { clamp } from "../../../shared/maths.ts";
import type { LifeOption } from "../../../shared/scenario/scenario.ts";
import { byRule, MAX_WEIGHT, RULES, type Rule } from "../../../shared/scenario/weights.ts";
import type { SavedFlock } from "../models/model.ts";
import type { Random } from "../random.ts";

/** The founders differ as much as this many generations of mutation would make them. */
const FOUNDING_GENERATIONS = 4;

/** What each bird carries through its life, by id. An absent bird's values mean nothing. */
export class Lives {
  /** From 0, starved, to 1, full. */
  readonly energy: Float32Array;
  /** In ticks. */
  readonly age: Uint32Array;
  readonly inherited: Record<Rule, Float32Array>;
  private readonly option: LifeOption;
  private readonly random: Random;

  constructor(capacity: number, option: LifeOption, random: Random, saved?: SavedFlock) {
    this.energy = new Float32Array(capacity);
    this.age = new Uint32Array(capacity);
    this.inherited = byRule(() => new Float32Array(capacity));
    this.option = option;
    this.random = random;
    for (const [name, column] of Object.entries(this.save()))
      column.set(saved?.[name]?.subarray(0, capacity) ?? []);
  }

  /** A bird without parents, at any age. */
  found(id: number): void {
    const { random, option } = this;
    this.energy[id] = random.between(0.3, 0.8);
    this.age[id] = random.next() * option.lifespan;
    for (const rule of RULES)
      this.inherited[rule][id] = this.mutated(option.founders[rule], Math.sqrt(FOUNDING_GENERATIONS));
  }

  /** The young takes each weight from one parent or the other, and `gift` of energy from each. */
  hatch(id: number, parents: [number, number], gift: number): void {
    for (const parent of parents) this.energy[parent] -= gift;
    this.energy[id] = 2 * gift;
    this.age[id] = 0;
    for (const rule of RULES) {
      const weights = this.inherited[rule];
      weights[id] = this.mutated(weights[parents[this.random.next() < 0.5 ? 0 : 1]], 1);
    }
  }

  /** Over those of these ids that have a life. Without any, the founders' weight. */
  meanOf(rule: Rule, ids: Uint32Array): number {
    const weights = this.inherited[rule];
    const living = ids.filter((id) => id < weights.length);
    if (living.length === 0) return this.option.founders[rule];
    return living.reduce((sum, id) => sum + weights[id], 0) / living.length;
  }

  save(): SavedFlock {
    return { energy: this.energy, age: this.age, ...this.inherited };
  }

  /** Adds an even random amount whose standard deviation is `times` the mutation. */
  private mutated(weight: number, times: number): number {
    const change = this.random.between(-1, 1) * Math.sqrt(3) * this.option.mutation * times;
    return clamp(weight + change, 0, MAX_WEIGHT);
  }
}
