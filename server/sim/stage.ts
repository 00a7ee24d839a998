import type { Stage } from "../../shared/protocol/stage.ts";
import { mostBirds, type Scenario } from "../../shared/scenario/scenario.ts";
import { modelNamed } from "./models/registry.ts";

export function stageOf(scenario: Scenario): Stage {
  const { model, visionCone, waypoint, species = 1, banking = false } = scenario;
  const { scale, votes, display } = modelNamed(model);
  return {
    model,
    ...scale(scenario),
    birds: mostBirds(scenario),
    species,
    banking,
    ...(visionCone !== undefined && { visionCone }),
    ...(waypoint && { waypoint }),
    ...(votes && { votes }),
    ...(display && { display: display(scenario) }),
  };
}
