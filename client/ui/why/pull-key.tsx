import "./pull-key.css";
import type { VNode } from "preact";
import { RULES } from "../../../shared/scenario/weights.ts";
import { t } from "../../text/core.ts";
import { RULE_COLOURS } from "../../view/palette.ts";

export const PULLS = [...RULES, "other"] as const;

export function PullName({ pull }: { pull: (typeof PULLS)[number] }): VNode {
  return (
    <span class="pull-name" style={{ "--tint": RULE_COLOURS[pull] }}>
      <span class="swatch" />
      {pull === "other" ? t().why.otherPull : t().vote.rules[pull].name}
    </span>
  );
}

/** What the colours of an inspected bird's arrows stand for. */
export function PullKey(): VNode {
  return (
    <span class="pull-key">
      {PULLS.map((pull) => (
        <PullName key={pull} pull={pull} />
      ))}
    </span>
  );
}
