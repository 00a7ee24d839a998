import type { VNode } from "preact";
import type { Option } from "../../../shared/scenario/model-spec.ts";
import { DEFAULT_LIFE, LIFE_RANGES, MAX_PREDATORS, MAX_SPECIES } from "../../../shared/scenario/scenario.ts";
import { sceneText } from "../../text/scene.ts";
import { NumberField } from "../kit/number-field.tsx";
import { choicesOf, Segmented } from "../kit/segmented.tsx";
import { centreOf, worldOf } from "./edits.ts";
import type { FieldsProps } from "./param-fields.tsx";
import { evenStops } from "./stops.ts";

/** At `off` an option does nothing, and is left out of the scenario. */
const DIALS = {
  visionCone: { min: 1, max: 360, integer: true, off: 360 },
  waypoint: { min: 0, max: 10, off: 0 },
  stragglers: { min: 1, max: 4, off: 1 },
  species: { min: 1, max: MAX_SPECIES, integer: true, off: 1 },
  predators: { min: 0, max: MAX_PREDATORS, integer: true, off: 0 },
};

interface DialProps {
  option: keyof typeof DIALS;
  value?: number;
  onChange(value?: number): void;
}

function Dial({ option, value, onChange }: DialProps): VNode {
  const { off, ...range } = DIALS[option];
  return (
    <NumberField
      {...sceneText()[option]}
      value={value ?? off}
      range={range}
      stops={evenStops(range)}
      onChange={(next) => onChange(next === off ? undefined : next)}
    />
  );
}

function OptionField({ option, model, scenario, onEdit }: FieldsProps & { option: Option }): VNode {
  const text = sceneText();
  switch (option) {
    case "edges":
      return (
        <Segmented
          label={text.edges}
          choices={choicesOf(text.edgeKinds)}
          value={scenario.edges ?? "own"}
          onChange={(edges) => onEdit({ edges: edges === "own" ? undefined : edges })}
        />
      );
    case "banking":
      return (
        <label class="tick-box row">
          <input
            type="checkbox"
            checked={scenario.banking ?? false}
            onChange={(event) => onEdit({ banking: event.currentTarget.checked || undefined })}
          />
          {text.banking}
        </label>
      );
    case "life": {
      const { life } = scenario;
      return (
        <>
          <label class="tick-box row">
            <input
              type="checkbox"
              checked={life !== undefined}
              onChange={(event) => onEdit({ life: event.currentTarget.checked ? {} : undefined })}
            />
            {text.life}
          </label>
          {life &&
            (["food", "lifespan", "mutation"] as const).map((name) => (
              <NumberField
                key={name}
                {...text[name]}
                value={life[name] ?? DEFAULT_LIFE[name]}
                range={LIFE_RANGES[name]}
                stops={evenStops(LIFE_RANGES[name])}
                onChange={(value) => onEdit({ life: { ...life, [name]: value } })}
              />
            ))}
        </>
      );
    }
    case "waypoint": {
      const position = scenario.waypoint?.position ?? centreOf(worldOf(model, scenario));
      return (
        <Dial
          option={option}
          value={scenario.waypoint?.strength}
          onChange={(strength) => onEdit({ waypoint: strength ? { position, strength } : undefined })}
        />
      );
    }
    default:
      return (
        <Dial option={option} value={scenario[option]} onChange={(value) => onEdit({ [option]: value })} />
      );
  }
}

export function OptionFields(props: FieldsProps): VNode {
  return (
    <>
      {props.model.options.map((option) => (
        <OptionField key={option} option={option} {...props} />
      ))}
    </>
  );
}
