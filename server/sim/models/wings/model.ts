import { TICKS_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import { ruleModel } from "../../rules/rule-model.ts";
import { spec } from "./spec.ts";

export const wings = ruleModel({
  spec,
  edges: "soft",
  looksAhead: true,
  mayRest: () => false,
  // In the order of state.as.ts, which sets these limits.
  carried: {
    roll: [-1.2, 1.2],
    bank: [-1.2, 1.2],
    climb: [-12, 12],
    thrust: [-12, 12],
    dodge: [-1, 1],
    dodgeAge: [0, 77],
    room: [0, 30],
  },
  // A falcon that never let up would leave no calm for a wave to cross.
  passes: { away: 5 * TICKS_PER_SECOND, hunting: 10 * TICKS_PER_SECOND },
  display: () => ({ sky: "dusk", bird: "starling", camera: "ground" }),
  measures: ({ cruise, separationRadius }) => ({
    vision: 4 * separationRadius,
    speed: cruise / TICKS_PER_SECOND,
    startSpeed: cruise / TICKS_PER_SECOND,
    startSpacing: 1.6 * separationRadius,
    birdSize: 0.4,
    searchRadius: 1.2 * separationRadius,
  }),
});
