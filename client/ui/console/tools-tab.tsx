import "./tools-tab.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { AVATAR_ROLES, POWER_ROLES, type PowerRole } from "../../../shared/protocol/stage.ts";
import { TOOLS } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { Button } from "../kit/button.tsx";
import { SelectField } from "../kit/field.tsx";
import { Switch } from "../kit/switch.tsx";
import { CrowdSettings, NO_LIMIT } from "./crowd-settings.tsx";
import { Voting } from "./voting.tsx";

const HEADCOUNTS = [0, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30];
/** A room starts with its limit on participants as each cap. */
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
      choices={[{ value: String(NO_LIMIT), label: text.noCap }, ...counts.map(asChoice)]}
      value={String(capped ? cap : NO_LIMIT)}
      onChange={(value) => client.send("host:controls", { caps: { [holders]: Number(value) } })}
    />
  );
}

function Shuffle({ client }: { client: RoomClient }): VNode {
  const text = consoleText().tools;
  const counts = useSignal({ leader: 2, predator: 1, bird: 0 });
  const roles = client.room.stage.value?.avatars.bird ? AVATAR_ROLES : POWER_ROLES;
  const deal = (): void =>
    client.send("host:shuffle", { ...counts.value, ...(roles === POWER_ROLES && { bird: 0 }) });
  return (
    <fieldset class="stack tight" aria-label={text.deal} disabled={client.room.replaying.value}>
      <h2>{text.deal}</h2>
      <div class="field-row">
        {roles.map((role) => (
          <SelectField
            key={role}
            label={text.roles[role]}
            choices={[
              ...HEADCOUNTS.map(asChoice),
              ...(role === "bird" ? [{ value: String(NO_LIMIT), label: text.theRest }] : []),
            ]}
            value={String(counts.value[role])}
            onChange={(value) => {
              counts.value = { ...counts.value, [role]: Number(value) };
            }}
          />
        ))}
      </div>
      <Button onClick={deal}>{text.shuffle}</Button>
    </fieldset>
  );
}

export function ToolsTab({ client }: { client: RoomClient }): VNode {
  const text = consoleText().tools;
  const { allow, birdView } = client.room.controls.value;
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
        <Switch
          {...text.birdView}
          on={birdView}
          onChange={(on) => client.send("host:controls", { birdView: on })}
        />
        {!client.room.stage.value?.avatars.bird && <p class="note">{text.noBirds}</p>}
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
      <section class="stack tight">
        <h2>{text.crowd}</h2>
        <CrowdSettings client={client} />
      </section>
    </div>
  );
}
