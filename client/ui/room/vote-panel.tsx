import "../kit/range.css";
import "./vote-panel.css";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { MAX_WEIGHT, RULES, type Rule } from "../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { formatNumber } from "../../text/language.ts";
import { RULE_COLOURS } from "../../view/palette.ts";
import { Button } from "../kit/button.tsx";
import { SpreadBars } from "./spread-bars.tsx";
import { useBallot } from "./use-ballot.ts";

const VOTE_STEP = 0.05;

const times = (weight: number): string => formatNumber(weight, 2);

interface RuleVoteProps {
  rule: Rule;
  phrase: string;
  mine: number;
  inForce: number;
  spread: number[];
  open: boolean;
  onVote(weight: number): void;
}

function RuleVote({ rule, phrase, mine, inForce, spread, open, onVote }: RuleVoteProps): VNode {
  const id = useId();
  const text = t().vote;
  return (
    <div class="rule-vote" style={{ "--tint": RULE_COLOURS[rule] }}>
      <div class="row apart">
        <label for={id}>{text.rules[rule].name}</label>
        <p class="rule-figures figure">
          <span class="key-mine" />
          <span class="unseen">{text.mine}</span>
          {times(mine)}
          <span class="key-in-force" />
          <span class="unseen">{text.inForce}</span>
          <span data-in-force={rule}>{times(inForce)}</span>
        </p>
      </div>
      <p class="note" id={`${id}-phrase`}>
        {phrase}
      </p>
      <div class="rule-scale">
        <SpreadBars spread={spread} inForce={inForce} />
        <input
          id={id}
          class="range"
          type="range"
          min={0}
          max={MAX_WEIGHT}
          step={VOTE_STEP}
          value={mine}
          disabled={!open}
          aria-describedby={`${id}-phrase`}
          aria-valuetext={text.spoken(times(mine), times(inForce))}
          onInput={(event) => onVote(event.currentTarget.valueAsNumber)}
        />
      </div>
    </div>
  );
}

export function VotePanel({ client }: { client: RoomClient }): VNode {
  const { weights, spread, voters, stage } = client.room;
  const inFormation = stage.value?.votes === "formation";
  const { mine, vote, open, status } = useBallot(client);
  const inRound = client.room.inRound.value;
  const text = t().vote;
  return (
    // With its sliders disabled, the keyboard would have no way to scroll it.
    <div class="vote-panel" tabIndex={open ? undefined : 0}>
      <div class="row apart">
        <p class={status ? "warning" : "note"} role="status">
          {status ? text[status] : text.voters(voters.value)}
        </p>
        {status === "sealed" && (
          <Button tone="primary" size="small" onClick={() => vote(mine)}>
            {text.cast}
          </Button>
        )}
      </div>
      {RULES.map((rule) => (
        <RuleVote
          key={rule}
          rule={rule}
          phrase={inFormation ? text.formationPhrases[rule] : text.rules[rule].phrase}
          mine={mine[rule]}
          inForce={weights.value[rule]}
          spread={inRound ? [] : spread.value[rule]}
          open={open}
          onVote={(weight) => vote({ ...mine, [rule]: weight })}
        />
      ))}
      <p class="vote-legend note" aria-hidden="true">
        <span class="key-mine" /> {text.mine}
        <span class="key-spread" /> {text.everyone}
        <span class="key-in-force" /> {text.inForce}
      </p>
    </div>
  );
}
