import type { VNode } from "preact";
import { type ExhibitSettings, THEMES } from "../../../../shared/protocol/exhibit.ts";
import { POWER_ROLES } from "../../../../shared/protocol/stage.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { t } from "../../../text/core.ts";
import { keeperText } from "../../../text/keeper.ts";
import { formatNumber } from "../../../text/language.ts";
import { presetText } from "../../../text/served.ts";
import { CrowdSettings } from "../../console/crowd-settings.tsx";
import { download } from "../../console/host-calls.ts";
import { Button } from "../../kit/button.tsx";
import { SelectField } from "../../kit/field.tsx";
import { Switch } from "../../kit/switch.tsx";
import { useDraft } from "../../kit/use-draft.ts";
import { useTask } from "../../kit/use-task.ts";
import { useCatalogue } from "../../use-catalogue.ts";
import { Card } from "./card.tsx";
import { formatDuration } from "./times.ts";

const TURN_SECONDS = [20, 30, 45, 60, 90, 120, 300];
const CAPS = [0, 1, 2, 3, 4, 6, 8, 12, 20];
const SWITCHES = ["token", "tour", "record"] as const;
const FILES = { recording: "recording", metrics: "metrics.csv", votes: "votes.csv", events: "events.csv" };

interface NumberChoiceProps {
  label: string;
  usual: number[];
  value: number;
  format(value: number): string;
  onChange(value: number): void;
}

function NumberChoice({ label, usual, value, format, onChange }: NumberChoiceProps): VNode {
  const [shown, choose] = useDraft(value, onChange, 0);
  const numbers = [...new Set([...usual, shown])].sort((a, b) => a - b);
  const choices = numbers.map((number) => ({ value: String(number), label: format(number) }));
  return (
    <SelectField
      label={label}
      choices={choices}
      value={String(shown)}
      onChange={(to) => choose(Number(to))}
    />
  );
}

function PresetChoice({ client }: { client: RoomClient }): VNode {
  const catalogue = useCatalogue();
  const presets = typeof catalogue === "object" ? catalogue.presets : [];
  const [chosen, choose] = useDraft<string>(
    "",
    (preset) => preset && client.send("host:scenario", { preset }),
    0,
  );
  const choices = presets.map((preset) => ({ value: preset.name, label: presetText(preset).title }));
  return (
    <SelectField
      label={keeperText().settings.sky}
      choices={[{ value: "", label: t().scene.choosePreset }, ...choices]}
      value={chosen}
      onChange={choose}
    />
  );
}

function Downloads({ client }: { client: RoomClient }): VNode {
  const text = keeperText().settings;
  const { run, busy, problem } = useTask();
  return (
    <fieldset class="keeper-downloads row" aria-label={text.downloads}>
      {(Object.keys(FILES) as (keyof typeof FILES)[]).map((name) => (
        <Button
          key={name}
          size="small"
          icon="download"
          aria-busy={busy}
          onClick={() => run(() => download(client, FILES[name]))}
        >
          {text.files[name]}
        </Button>
      ))}
      <p class="field-problem" role="alert">
        {problem}
      </p>
    </fieldset>
  );
}

export function Settings({ client }: { client: RoomClient }): VNode | null {
  const text = keeperText().settings;
  const settings = client.room.exhibit.value?.settings;
  if (!settings) return null;
  const change = (changes: Partial<ExhibitSettings>): void => client.send("host:exhibit", changes);
  return (
    <Card title={text.title}>
      <div class="keeper-fields">
        <PresetChoice client={client} />
        <SelectField
          label={text.theme}
          choices={THEMES.map((value) => ({ value, label: text.themes[value] }))}
          value={settings.theme}
          onChange={(theme) => change({ theme })}
        />
        <NumberChoice
          label={text.turn}
          usual={TURN_SECONDS}
          value={settings.turnSeconds}
          format={formatDuration}
          onChange={(turnSeconds) => change({ turnSeconds })}
        />
        {POWER_ROLES.map((role) => (
          <NumberChoice
            key={role}
            label={text.caps[role]}
            usual={CAPS}
            value={client.room.controls.value.caps[role]}
            format={formatNumber}
            onChange={(cap) => client.send("host:controls", { caps: { [role]: cap } })}
          />
        ))}
      </div>
      <Switch
        {...text.birds}
        on={client.room.controls.value.allow.bird}
        onChange={(bird) => client.send("host:controls", { allow: { bird } })}
      />
      <CrowdSettings client={client} />
      {SWITCHES.map((name) => (
        <Switch key={name} {...text[name]} on={settings[name]} onChange={(on) => change({ [name]: on })} />
      ))}
      {settings.record && <Downloads client={client} />}
    </Card>
  );
}
