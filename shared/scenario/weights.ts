export const RULES = ["separation", "alignment", "cohesion"] as const;
export type Rule = (typeof RULES)[number];

/** Multipliers on a model's own rule strengths. */
export type Weights = Record<Rule, number>;

export const MAX_WEIGHT = 3;
export const DEFAULT_WEIGHTS: Weights = { separation: 1, alignment: 1, cohesion: 1 };

export function byRule<T>(valueFor: (rule: Rule) => T): Record<Rule, T> {
  return {
    separation: valueFor("separation"),
    alignment: valueFor("alignment"),
    cohesion: valueFor("cohesion"),
  };
}
