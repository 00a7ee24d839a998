import "./spread-bars.css";
import type { VNode } from "preact";
import { MAX_WEIGHT } from "../../../shared/scenario/weights.ts";

/** A lone vote should not fill the chart. */
const LEAST_FULL_BAR = 3;

/** One rule's votes as bars, with a pointer at the weight in force. */
export function SpreadBars({ spread, inForce }: { spread: number[]; inForce: number }): VNode {
  const fullBar = Math.max(LEAST_FULL_BAR, ...spread);
  return (
    <div class="rule-spread" aria-hidden="true">
      {spread.map((votes, bin) => (
        <i key={bin} style={{ "--at": bin / (spread.length - 1), "--share": votes / fullBar }} />
      ))}
      <span class="key-in-force" style={{ "--at": inForce / MAX_WEIGHT }} />
    </div>
  );
}
