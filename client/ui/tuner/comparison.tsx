import "./comparison.css";
import type { VNode } from "preact";
import { type Comparison, type Mission, SIDES, type Side } from "../../../shared/protocol/tuning.ts";
import { RULES } from "../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { formatNumber } from "../../text/language.ts";
import { tunerText } from "../../text/tuner.ts";
import { RULE_COLOURS } from "../../view/palette.ts";

/** Equal sides would give one of them this share of 20 flights in about one comparison of 25. */
const CLEAR_WIN = 0.75;

export function winnerOf(comparison: Comparison): Side | "draw" {
  const best = Math.max(...SIDES.map((side) => comparison[side].score));
  const won = (side: Side): boolean =>
    comparison.wins[side] >= CLEAR_WIN * comparison.seeds && comparison[side].score === best;
  return SIDES.find(won) ?? "draw";
}

export function isFlying({ room }: RoomClient, comparison: Comparison, side: Side): boolean {
  return RULES.every((rule) => room.weights.value[rule] === comparison[side].weights[rule]);
}

interface ComparisonProps {
  client: RoomClient;
  mission: Mission;
  comparison: Comparison;
}

export function ComparisonTable({ client, mission, comparison }: ComparisonProps): VNode {
  const text = tunerText();
  const { wins, seeds, voters } = comparison;
  const winner = winnerOf(comparison);
  const cells = (figure: (side: Side) => string): VNode[] =>
    SIDES.map((side) => (
      <td key={side} class="figure" data-side={side} data-won={side === winner}>
        {figure(side)}
      </td>
    ));
  return (
    <div class="comparison">
      <table>
        <thead>
          <tr>
            <td />
            {SIDES.map((side) => (
              <th key={side} scope="col">
                {isFlying(client, comparison, side) && <small>{text.flying} </small>}
                {text.sides[side]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {RULES.map((rule) => (
            <tr key={rule}>
              <th scope="row" style={{ color: RULE_COLOURS[rule] }}>
                {t().vote.rules[rule].name}
              </th>
              {cells((side) => formatNumber(comparison[side].weights[rule], 2))}
            </tr>
          ))}
        </tbody>
        <tbody>
          {(["task", "clear", "score"] as const).map((mark) => (
            <tr key={mark} data-mark={mark}>
              <th scope="row">{mark === "task" ? text.tasks[mission] : text[mark]}</th>
              {cells((side) => formatNumber(comparison[side][mark], 1))}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">
        {text.flights(wins.machine, wins.class, seeds)} {voters === 0 && text.noVotes}
      </p>
    </div>
  );
}
