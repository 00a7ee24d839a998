import type { VNode } from "preact";
import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import type { ScenarioInput } from "../../../shared/scenario/scenario.ts";
import { sceneText } from "../../text/scene.ts";
import { paramText, wordText } from "../../text/served.ts";
import { Button } from "../kit/button.tsx";
import { NumberField } from "../kit/number-field.tsx";
import { Segmented } from "../kit/segmented.tsx";
import { paramDefault, worldOf } from "./edits.ts";
import { paramStops } from "./stops.ts";

export interface FieldsProps {
  model: ModelSpec;
  scenario: ScenarioInput;
  onEdit(changes: Partial<ScenarioInput>): void;
}

/** The choice that stands for any number, beside a parameter's words. */
const NUMERIC = "";

function ParamField({ name: key, model, scenario, onEdit }: FieldsProps & { name: string }): VNode {
  const { range, words } = model.params[key];
  const { name, phrase } = paramText(model, key);
  const usual = paramDefault(model, key, worldOf(model, scenario));
  const value = scenario.params?.[key] ?? usual;
  const set = (next: number | string): void => onEdit({ params: { ...scenario.params, [key]: next } });
  const stops = range
    ? paramStops(range, typeof usual === "number" ? usual : 3 * Math.max(range.min, 1))
    : [];
  const firstNumber = typeof usual === "number" ? usual : stops[stops.length >> 1];

  return (
    <div class="stack tight">
      {words && (
        <Segmented
          label={name}
          choices={[
            ...words.map((word) => ({ value: word, label: wordText(word) })),
            ...(range ? [{ value: NUMERIC, label: sceneText().number }] : []),
          ]}
          value={typeof value === "string" ? value : NUMERIC}
          onChange={(word) => set(word === NUMERIC ? firstNumber : word)}
        />
      )}
      {range && typeof value === "number" ? (
        <NumberField name={name} phrase={phrase} value={value} range={range} stops={stops} onChange={set} />
      ) : (
        <p class="note">{phrase}</p>
      )}
    </div>
  );
}

export function ParamFields(props: FieldsProps): VNode {
  return (
    <>
      {Object.keys(props.model.params).map((name) => (
        <ParamField key={name} name={name} {...props} />
      ))}
      <Button size="small" onClick={() => props.onEdit({ params: undefined })}>
        {sceneText().resetParams}
      </Button>
    </>
  );
}
