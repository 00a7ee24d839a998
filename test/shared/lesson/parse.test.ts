import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { Simulation } from "../../../server/sim/simulation.ts";
import { lessonJsonSchema } from "../../../shared/lesson/json-schema.ts";
import { GOAL_MEASURES } from "../../../shared/lesson/measures.ts";
import { parseLesson, readLesson } from "../../../shared/lesson/parse.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";

const withStep = (step) => ({ title: "Lesson", steps: [{ title: "Step", prompt: "Look", ...step }] });
const withGoal = (goal, step) => withStep({ goal: { text: "Do it", ...goal }, ...step });
const parse = (input) => parseLesson(input, MODEL_SPECS);
const read = (text, encoding) => readLesson(Buffer.from(text, encoding), "mine.json", MODEL_SPECS);

describe("a lesson file", () => {
  it("fills in defaults, writes presets out and reads back the same", () => {
    const lesson = parse(withStep({ scenario: "Classic", prompt: { en: "Look", es: "Mira" } }));
    expect(lesson).toMatchObject({ version: 1, minutes: 45, summary: { en: "Lesson" } });
    expect(lesson.steps[0]).toMatchObject({ tools: [], prompt: { es: "Mira" }, scenario: { birds: 60 } });
    expect(read(JSON.stringify(lesson))).toEqual(lesson);
  });

  it("may have a byte-order mark, UTF-16, CRLF, comments, trailing commas and capitals", () => {
    const saved = `\uFEFF{ // mine\r\n"title": "Lesson", "steps": [\r\n{ "title": "Step", "prompt": "¿Ñ?", "tools": ["Vote",], },\r\n], }`;
    const clean = parse(withStep({ prompt: "¿Ñ?", tools: ["vote"] }));
    for (const encoding of ["utf8", "utf16le"]) expect(read(saved, encoding)).toEqual(clean);
  });

  it("names the file, line and column of a mistake, also inside a scenario", () => {
    const text = `{ "title": "L", "steps": [\n{ "title": "S", "prompt": "P",\n  "scenario": { "model": "classic", "brids": 5 } }] }`;
    expect(() => read(text)).toThrow(
      /^mine.json:3:37: steps\[0\].scenario: Unknown key "brids". Did you mean "birds"/,
    );
  });

  it.each([
    [withStep({ tols: [] }), /Unknown key "tols". Did you mean "tools"/],
    [withStep({ tools: ["preditor"] }), /tools\[0\].*Did you mean "predator"/],
    [withStep({ scenario: "medow" }), /Did you mean "meadow"/],
    [withStep({ prompt: undefined }), /prompt: Missing/],
    [withStep({ prompt: " " }), /text of 1 to 600 characters/],
    [withStep({ prompt: { es: "Mira" } }), /prompt.en: Missing/],
    [withStep({ prompt: { en: "Look", Spanish: "Mira" } }), /"Spanish". Expected a language code/],
    [withStep({ weights: { cohesion: 4 } }), /from 0 to 3, but got 4/],
    [withStep({ voting: "sealed" }), /Add "vote" to "tools"/],
    [withStep({ voteSeconds: 30 }), /needs "voting": "sealed"/],
    [withStep({ caps: { leader: 2 } }), /Add "leader" to "tools"/],
    [withStep({ turnSeconds: 30 }), /Add "deal"/],
    [withStep({ question: { text: "?", choices: ["a", "b"], correct: 3 } }), /only 2 choices/],
    [withStep({ question: { text: "?", choices: ["a"] } }), /2 to 6 choices/],
    [withGoal({ measure: "polarisation", atLeast: 1 }), /Did you mean "polarization"/],
    [withGoal({ measure: "polarization", atLeast: 80 }), /0.8 for 80%/],
    [withGoal({ measure: "flocks" }), /"atLeast", "atMost" or both/],
    [withGoal({ measure: "flocks", atLeast: 3, atMost: 2 }), /cannot be met/],
    [withGoal({ measure: "j", atMost: 1 }, { scenario: "classic" }), /model measures "j"/],
    [withGoal({ measure: "catches", atLeast: 1 }), /needs a predator/],
    [withGoal({ measure: "atWaypoint", radius: 5, atLeast: 1 }), /scenario with a "waypoint"/],
    [{ title: "L", steps: [] }, /1 to 50 steps/],
    [{ version: 2, chapters: [] }, /^version: Version 2 comes from a newer Flockroom[^\n]*$/],
    [{ model: "classic" }, /a scenario, not a lesson/],
    [null, /Expected a lesson/],
  ])("says what is wrong with %j", (input, message) => {
    expect(() => parse(input)).toThrow(message);
  });

  it("is read or refused, whatever stands in any of its fields", () => {
    const whole = withGoal(
      { measure: "flocks", atMost: 1 },
      { question: { text: "?", choices: ["a", "b"] } },
    );
    const { question, goal } = whole.steps[0];
    const places = [
      ...Object.keys(whole).map((key) => (value) => ({ ...whole, [key]: value })),
      ...["title", "scenario", "weights", "tools", "deal", "voting"].map(
        (key) => (value) => withStep({ [key]: value }),
      ),
      ...Object.keys(question).map((key) => (value) => withStep({ question: { ...question, [key]: value } })),
      ...Object.keys(goal).map((key) => (value) => withGoal({ ...goal, [key]: value })),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...places), fc.jsonValue(), (put, value) => {
        try {
          read(JSON.stringify(put(value)));
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it("can set a goal on every metric of every model", () => {
    for (const { name } of MODEL_SPECS) {
      const scenario = parseScenario({ model: name, birds: 2 }, MODEL_SPECS);
      const reported = Object.keys(new Simulation(scenario).metrics());
      const own = reported.filter((metric) => !GOAL_MEASURES[metric] || GOAL_MEASURES[metric].needs);
      const offered = Object.keys(GOAL_MEASURES).filter((goal) => GOAL_MEASURES[goal].needs?.metBy(scenario));
      expect(own).toEqual(offered);
    }
  });

  it("is written as the guide shows", () => {
    const guide = readFileSync(new URL("../../../docs/lessons.md", import.meta.url), "utf8");
    expect(read(/```jsonc\n(.*?)```/s.exec(guide)[1]).steps).toHaveLength(2);
  });

  it("has a JSON Schema that asks for the same fields", () => {
    const { required, properties } = lessonJsonSchema("scenario.schema.json");
    expect(required).toEqual(["title", "steps"]);
    expect(properties.steps.items).toMatchObject({
      required: ["title", "prompt"],
      additionalProperties: false,
    });
    expect(properties.steps.items.properties.scenario.anyOf).toContainEqual({ $ref: "scenario.schema.json" });
  });
});
