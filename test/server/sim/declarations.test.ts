import { expect, it } from "vitest";
import { themeFor } from "../../../client/view/themes.ts";
import { needsOwnThread } from "../../../server/sim/engine/hosts.ts";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { stageOf } from "../../../server/sim/stage.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";

const scenario = (input) => parseScenario(input, MODEL_SPECS);
const DEEP = { width: 900, height: 900, depth: 400 };

it.each([
  [{ model: "classic", birds: 4999 }, false],
  [{ model: "classic", birds: 5000 }, true],
  [{ model: "v-formation", birds: 2 }, true],
])("decides whether %j needs its own thread", (input, needed) => {
  expect(needsOwnThread(scenario(input))).toBe(needed);
});

it.each([
  [{ model: "classic" }, "night clouds"],
  [{ model: "classic", world: DEEP }, "dawn horizon"],
  [{ model: "cruise" }, "aurora clouds"],
  [{ model: "turning" }, "dusk clouds"],
  [{ model: "turning", world: DEEP }, "dawn horizon"],
  [{ model: "starlings" }, "dusk horizon"],
  [{ model: "v-formation" }, "marsh"],
])("shows %j under the sky that its model declares", (input, name) => {
  expect(themeFor({ ...stageOf(scenario(input)), model: "unheard-of" }).name).toBe(name);
});

it("does not take open edges for a formation", () => {
  const stage = { ...stageOf(scenario({ model: "classic" })), edges: "open" };
  expect(themeFor(stage).name).toBe("night clouds");
});

it("tells clients how to draw a formation and what its votes weigh", () => {
  expect(stageOf(scenario({ model: "v-formation" }))).toMatchObject({
    edges: "open",
    votes: "formation",
    display: { bird: "goose", upwash: true, hide: ["vision"] },
  });
});
