import "./inspected-bird.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { BirdTag } from "../../../shared/codec/frame.ts";
import type { Inspection } from "../../../shared/protocol/readings.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { whyText } from "../../text/why.ts";
import { RULE_COLOURS } from "../../view/palette.ts";
import { Button } from "../kit/button.tsx";
import { Switch } from "../kit/switch.tsx";
import { PULLS, PullName } from "./pull-key.tsx";

/** An inspection lists no more neighbours than this. */
const MOST_LISTED = 64;

function anyBird({ latestFrame }: RoomClient): number | undefined {
  if (!latestFrame) return;
  const { count, tag } = latestFrame.birds;
  const present = [...tag.subarray(0, count).keys()].filter((bird) => tag[bird] !== BirdTag.ABSENT);
  return present[Math.floor(Math.random() * present.length)];
}

function Pulls({ pulls }: Inspection): VNode {
  const sizes = PULLS.map((pull) => Math.hypot(...pulls[pull]));
  const total = sizes.reduce((sum, size) => sum + size) || 1;
  return (
    <ul class="pulls">
      {PULLS.map((pull, index) => (
        <li key={pull} style={{ "--tint": RULE_COLOURS[pull], "--share": sizes[index] / total }}>
          <PullName pull={pull} />
          <i />
          <span class="figure">{Math.round((100 * sizes[index]) / total)}%</span>
        </li>
      ))}
    </ul>
  );
}

export function InspectedBird({ client }: { client: RoomClient }): VNode {
  const inspection = client.inspection.value;
  const heeded = inspection?.neighbours.length ?? 0;
  const text = whyText();
  return (
    <div class="stack tight">
      <div class="row apart">
        <h3>{text.bird}</h3>
        <Button size="small" onClick={() => client.inspect(inspection ? undefined : anyBird(client))}>
          {inspection ? text.release : text.pick}
        </Button>
      </div>
      <p class="note">
        {inspection ? text.heeds(inspection.bird, heeded, heeded >= MOST_LISTED) : text.pickHint}
      </p>
      {inspection && <Pulls {...inspection} />}
    </div>
  );
}

export function OwnBird({ client, showsRules }: { client: RoomClient; showsRules: Signal<boolean> }): VNode {
  const inspection = client.inspection.value;
  const heeded = inspection?.neighbours.length ?? 0;
  const text = whyText();
  return (
    <div class="stack tight">
      <h3>{text.ownBird}</h3>
      <Switch
        name={t().play.showRules}
        on={showsRules.value}
        onChange={(on) => {
          showsRules.value = on;
        }}
      />
      <p class="note">{inspection ? text.ownHeeds(heeded, heeded >= MOST_LISTED) : text.ownHint}</p>
      {inspection && <Pulls {...inspection} />}
    </div>
  );
}
