import "./tools-tab.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { POWER_ROLES, type PowerRole } from "../../../shared/protocol/stage.ts";
import { TOOLS } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { Button } from "../kit/button.tsx";
import { SelectField } from "../kit/field.tsx";
import { Switch } from "../kit/switch.tsx";
import { Voting } from "./voting.tsx";

const HEADCOUNTS = [0, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30];
/** The most that the protocol can say. A room starts with its limit on participants, which means the same. */
const NO_CAP = 0xffff;
const AS_GOOD_AS_NO_CAP = 100;

const asChoice = (count: number): { value: string; label: string } => ({
  value: String(count),
  label: String(count),
});

function Cap({ client, holders }: { client: RoomClient; holders: PowerRole }): VNode {
  const text = consoleText().tools;
  const cap = client.room.controls.value.caps[holders];
  const capped = cap < AS_GOOD_AS_NO_CAP;
  const counts = [...new Set([...HEADCOUNTS, ...(capped ? [cap] : [])])].sort((a, b) => a - b);
  return (
    <SelectField
      label={text.roles[holders]}
      choices={[{ value: String(NO_CAP), label: text.noCap }, ...counts.map(asChoice)]}
      value={String(capped ? cap : NO_CAP)}
      onChange={(value) => client.send("host:controls", { caps: { [holders]: Number(value) } })}
    />
  );
}

function Shuffle({ client }: { client: RoomClient }): VNode {
  const text = consoleText().tools;
  const counts = useSignal({ leader: 2, predator: 1 });
  return (
    <fieldset class="stack tight" aria-label={text.deal} disabled={client.room.replaying.value}>
      <h2>{text.deal}</h2>
      <div class="field-row">
        {POWER_ROLES.map((role) => (
          <SelectField
            key={role}
            label={text.roles[role]}
            choices={HEADCOUNTS.map(asChoice)}
            value={String(counts.value[role])}
            onChange={(value) => {
              counts.value = { ...counts.value, [role]: Number(value) };
            }}
          />
        ))}
        <Button onClick={() => client.send("host:shuffle", counts.value)}>{text.shuffle}</Button>
      </div>
    </fieldset>
  );
}

export function ToolsTab({ client }: { client: RoomClient }): VNode {
  const text = consoleText().tools;
  const { allow } = client.room.controls.value;
  return (
    <div class="stack tools-tab">
      <section class="stack tight">
        <h2>{text.allowed}</h2>
        <div class="tool-switches">
          {TOOLS.map((tool) => (
            <Switch
              key={tool}
              name={text.allow[tool]}
              on={allow[tool]}
              onChange={(on) => client.send("host:controls", { allow: { [tool]: on } })}
            />
          ))}
        </div>
      </section>
      <Voting client={client} />
      <Shuffle client={client} />
      <fieldset class="stack tight" aria-label={text.caps}>
        <h2>{text.caps}</h2>
        <div class="field-row">
          {POWER_ROLES.map((role) => (
            <Cap key={role} client={client} holders={role} />
          ))}
        </div>
      </fieldset>
    </div>
  );
}
