import type { VNode } from "preact";
import { type ExhibitSettings, THEMES } from "../../../../shared/protocol/exhibit.ts";
import { AVATAR_ROLES } from "../../../../shared/protocol/stage.ts";
import { call, refusalIn } from "../../../net/api.ts";
import type { Session } from "../../../net/session.ts";
import { explain, formatNumber, t } from "../../../text/language.ts";
import { presetText } from "../../../text/served.ts";
import { Button } from "../../kit/button.tsx";
import { SelectField } from "../../kit/field.tsx";
import { toast } from "../../kit/toasts.tsx";
import { useDraft } from "../../kit/use-draft.ts";
import { ROOT } from "../../navigation.ts";
import { useCatalogue } from "../../use-catalogue.ts";
import { Card } from "./card.tsx";
import { keeperText } from "./text.ts";
import { formatDuration } from "./times.ts";

const TURN_SECONDS = [20, 30, 45, 60, 90, 120, 300];
const CAPS = [0, 1, 2, 3, 4, 6, 8, 12, 20];
const SWITCHES = ["token", "tour", "record"] as const;
const FILES = { recording: "recording", metrics: "metrics.csv", votes: "votes.csv", events: "events.csv" };

interface KeeperProps {
  session: Session;
  hostKey: string;
}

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

function SkyChoice({ session }: { session: Session }): VNode {
  const catalogue = useCatalogue();
  const presets = typeof catalogue === "object" ? catalogue.presets : [];
  const [chosen, choose] = useDraft<string>(
    "",
    (preset) => preset && session.send("host:scenario", { preset }),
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

function Downloads({ session: { code }, hostKey }: KeeperProps): VNode {
  const text = keeperText().settings;
  const save = async (file: string): Promise<void> => {
    // The key travels in a header, which a plain link cannot send.
    const response = await call(ROOT, `api/rooms/${code}/${file}`, { key: hostKey, signal: null });
    const href = URL.createObjectURL(await response.blob());
    const download = /filename="(.+?)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? file;
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return (
    <fieldset class="keeper-downloads row" aria-label={text.downloads}>
      <span class="note">{text.downloads}</span>
      {(Object.keys(FILES) as (keyof typeof FILES)[]).map((name) => (
        <Button
          key={name}
          size="small"
          onClick={() => save(FILES[name]).catch((error) => toast(explain(refusalIn(error))))}
        >
          {text.files[name]}
        </Button>
      ))}
    </fieldset>
  );
}

function Fields({ session, hostKey, settled }: KeeperProps & { settled: ExhibitSettings }): VNode {
  const text = keeperText().settings;
  const [settings, edit] = useDraft(settled, (edited) => session.send("host:exhibit", edited), 0);
  const change = (changes: Partial<ExhibitSettings>): void => edit({ ...settings, ...changes });
  return (
    <Card title={text.title}>
      <div class="keeper-fields">
        <SkyChoice session={session} />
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
        {AVATAR_ROLES.map((role) => (
          <NumberChoice
            key={role}
            label={text.caps[role]}
            usual={CAPS}
            value={session.room.controls.value.caps[role]}
            format={formatNumber}
            onChange={(cap) => session.send("host:controls", { caps: { [role]: cap } })}
          />
        ))}
      </div>
      {SWITCHES.map((name) => (
        <label class="keeper-switch row" key={name}>
          <input
            type="checkbox"
            checked={settings[name]}
            onChange={(event) => change({ [name]: event.currentTarget.checked })}
          />
          <span>
            <b>{text[name].name}</b> <span class="note">{text[name].phrase}</span>
          </span>
        </label>
      ))}
      {settings.record && <Downloads session={session} hostKey={hostKey} />}
    </Card>
  );
}

export function Settings(props: KeeperProps): VNode | null {
  const settled = props.session.room.exhibit.value?.settings;
  return settled ? <Fields {...props} settled={settled} /> : null;
}
