import type { Stage } from "../../shared/protocol/stage.ts";
import { mostBirds, type Scenario } from "../../shared/scenario/scenario.ts";
import { modelNamed } from "./models/registry.ts";

export function stageOf(scenario: Scenario): Stage {
  const { model, visionCone, waypoint, species = 1, banking = false } = scenario;
  return {
    model,
    ...modelNamed(model).scale(scenario),
    birds: mostBirds(scenario),
    species,
    banking,
    ...(visionCone !== undefined && { visionCone }),
    ...(waypoint && { waypoint }),
  };
}
