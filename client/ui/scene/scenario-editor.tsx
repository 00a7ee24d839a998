import "./scenario-editor.css";
import type { ComponentChildren, VNode } from "preact";
import type { Catalogue } from "../../../shared/protocol/api.ts";
import { DEFAULT_LIMITS } from "../../../shared/protocol/limits.ts";
import { birdCount, type ScenarioInput } from "../../../shared/scenario/scenario.ts";
import { t } from "../../text/core.ts";
import { sceneText } from "../../text/scene.ts";
import { modelText, presetText } from "../../text/served.ts";
import { SelectField } from "../kit/field.tsx";
import { NumberField } from "../kit/number-field.tsx";
import { Segmented } from "../kit/segmented.tsx";
import { edited, freshScenario, spaceName, spaceNamed, worldOf } from "./edits.ts";
import { OptionFields } from "./option-fields.tsx";
import { ParamFields } from "./param-fields.tsx";
import { birdStops } from "./stops.ts";

export type SceneChange = { preset: string } | { scenario: ScenarioInput };

interface ScenarioEditorProps {
  catalogue: Catalogue;
  scenario: ScenarioInput;
  /** The preset that the scenario still is, if any. */
  preset?: string;
  onChange(change: SceneChange): void;
}

function Fold({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <details class="fold">
      <summary>{title}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}

/** Every control is made from the catalogue, so a new model or parameter needs nothing here. */
export function ScenarioEditor({ catalogue, scenario, preset, onChange }: ScenarioEditorProps): VNode {
  const text = sceneText();
  const modelNamed = (name: string): Catalogue["models"][number] =>
    catalogue.models.find((model) => model.name === name) ?? catalogue.models[0];
  const model = modelNamed(scenario.model);
  const space = spaceName(worldOf(model, scenario));
  const maxBirds = model.maxBirds ?? DEFAULT_LIMITS.birdsPerRoom;
  const onEdit = (changes: Partial<ScenarioInput>): void => onChange({ scenario: edited(scenario, changes) });

  return (
    <div class="stack">
      <SelectField
        label={text.preset}
        choices={[
          ...(preset ? [] : [{ value: "", label: t().scene.choosePreset }]),
          ...catalogue.presets.map((each) => ({ value: each.name, label: presetText(each).title })),
        ]}
        value={preset ?? ""}
        onChange={(name) => onChange({ preset: name })}
      />
      <div class="stack tight">
        <SelectField
          label={text.model}
          choices={catalogue.models.map((each) => ({ value: each.name, label: modelText(each).title }))}
          value={model.name}
          onChange={(name) => onChange({ scenario: freshScenario(modelNamed(name), space) })}
        />
        <p class="note">{modelText(model).summary}</p>
      </div>
      {model.spaces.length > 1 && (
        <Segmented
          label={text.space}
          choices={model.spaces.map(({ world }) => ({ value: spaceName(world), label: spaceName(world) }))}
          value={space}
          onChange={(name) => onChange({ scenario: freshScenario(model, name) })}
        />
      )}
      <NumberField
        name={text.birds}
        value={birdCount({ birds: scenario.birds ?? spaceNamed(model, space).birds })}
        range={{ min: 1, max: maxBirds, integer: true }}
        stops={birdStops(maxBirds)}
        onChange={(birds) => onEdit({ birds })}
      />
      <Fold title={text.params}>
        <ParamFields model={model} scenario={scenario} onEdit={onEdit} />
      </Fold>
      {model.options.length > 0 && (
        <Fold title={text.options}>
          <OptionFields model={model} scenario={scenario} onEdit={onEdit} />
        </Fold>
      )}
    </div>
  );
}
