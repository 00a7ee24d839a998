import { SPREAD_BINS } from "../../../shared/protocol/state.ts";
import { byRule, MAX_WEIGHT, type Rule, type Weights } from "../../../shared/scenario/weights.ts";

export interface Tally {
  weights: Weights;
  spread: Record<Rule, number[]>;
  voters: number;
}

/** Takes the median rule by rule, so that exaggerating gains a voter nothing. */
export function tally(votes: Weights[], withoutVotes: Weights): Tally {
  const column = (rule: Rule): number[] => votes.map((vote) => vote[rule]);
  return {
    weights: votes.length > 0 ? byRule((rule) => median(column(rule))) : withoutVotes,
    spread: byRule((rule) => histogram(column(rule))),
    voters: votes.length,
  };
}

function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function histogram(values: number[]): number[] {
  const bins = new Array<number>(SPREAD_BINS).fill(0);
  for (const value of values) bins[Math.round((value / MAX_WEIGHT) * (SPREAD_BINS - 1))]++;
  return bins;
}
