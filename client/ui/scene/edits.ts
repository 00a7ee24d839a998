import type { ModelSpec, SpaceDefaults } from "../../../shared/scenario/model-spec.ts";
import type { ScenarioInput, World } from "../../../shared/scenario/scenario.ts";

type SpaceName = "2D" | "3D";

export function spaceName(world: World): SpaceName {
  return world.depth === undefined ? "2D" : "3D";
}

export function worldOf(model: ModelSpec, scenario: ScenarioInput): World {
  return scenario.world ?? model.spaces[0].world;
}

export function spaceNamed(model: ModelSpec, name: SpaceName): SpaceDefaults {
  return model.spaces.find(({ world }) => spaceName(world) === name) ?? model.spaces[0];
}

export function paramDefault(model: ModelSpec, key: string, world: World): number | string {
  const spec = model.params[key];
  return (spaceName(world) === "3D" ? spec.default3d : undefined) ?? spec.default;
}

/** Sizes and parameters do not carry from one model or space to another, so these start from its defaults. */
export function freshScenario(model: ModelSpec, space: SpaceName): ScenarioInput {
  const { world, birds } = spaceNamed(model, space);
  return { model: model.name, world, birds };
}

/** An undefined value takes the field out: on the wire it would otherwise travel as a value. */
export function edited(scenario: ScenarioInput, changes: Partial<ScenarioInput>): ScenarioInput {
  const fields = Object.entries({ ...scenario, ...changes }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields) as ScenarioInput;
}

export function centreOf({ width, height, depth }: World): number[] {
  return [width, height, ...(depth === undefined ? [] : [depth])].map((size) => size / 2);
}
