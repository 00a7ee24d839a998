import type { VNode } from "preact";
import { RULES, type Weights } from "../../../shared/scenario/weights.ts";
import { t } from "../../text/core.ts";
import { formatNumber } from "../../text/language.ts";

/** Each rule's weight, under the first letters of its name. */
export function VoteFigures({ vote }: { vote: Weights }): VNode {
  return (
    <span class="results-detail">
      {RULES.map((rule, index) => {
        const { name } = t().vote.rules[rule];
        return (
          <span key={rule}>
            {index > 0 && " · "}
            <abbr title={name}>{name.slice(0, 3)}</abbr>&nbsp;{formatNumber(vote[rule], 2)}
          </span>
        );
      })}
    </span>
  );
}
