import { type Lesson, scenarioAt } from "../../../../shared/lesson/lesson.ts";
import type { Limits } from "../../../../shared/protocol/limits.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { stageOf } from "../../../sim/stage.ts";
import { chooseScenario } from "../../flock/scenario-choice.ts";

/** A step that this server cannot fly is better refused at the start than halfway through the period. */
export function checkFlyable({ steps }: Lesson, limits: Limits): void {
  for (const [index, { scenario, tools, deal }] of steps.entries()) {
    if (scenario) chooseScenario({ scenario }, limits);
    const flown = scenarioAt(steps, index);
    if (flown && (tools.includes("bird") || deal?.bird) && !stageOf(flown).avatars.bird) {
      throw new Refusal(
        "invalid-lesson",
        `Step ${index + 1}: people cannot fly as birds in "${flown.model}".`,
      );
    }
  }
}
