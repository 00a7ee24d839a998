import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { scenarioJsonSchema } from "../../../shared/scenario/json-schema.ts";
import { parseScenario, readScenario } from "../../../shared/scenario/parse.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";

const parse = (input, maxBirds?) => parseScenario(input, MODEL_SPECS, maxBirds);
const read = (text) => readScenario(Buffer.from(text), "flock.json", MODEL_SPECS);
const refusal = (reason, text) => expect.objectContaining({ reason, message: expect.stringContaining(text) });
const classic = (more) => ({ model: "classic", ...more });
const bird = { position: [1, 2], velocity: [0, 1] };
const vectors = readdirSync("test/vectors").map(
  (name) => JSON.parse(readFileSync(`test/vectors/${name}`, "utf8")).scenario,
);
const samples = [...vectors, ...Object.values(PRESETS).map(({ scenario }) => scenario)];

describe("a scenario", () => {
  it("needs only a model", () => {
    expect(parse({ model: "classic" })).toMatchObject({
      version: 1,
      seed: 1,
      world: { width: 800, height: 600 },
      birds: 60,
      obstacles: [],
      weights: { separation: 1, alignment: 1, cohesion: 1 },
      params: { vision: 60, maxSpeed: 4 },
    });
  });

  it("takes a model's 3D defaults when the world has a depth", () => {
    expect(parse({ model: "turning" })).toMatchObject({ birds: 300, params: { vision: 5 } });
    const world = { width: 41, height: 41, depth: 25 };
    expect(parse({ model: "turning", world })).toMatchObject({ birds: 200, params: { vision: 2.5 } });
  });

  it("reads back the same once written out", () => {
    for (const sample of [...samples, classic({ waypoint: { position: [1, 2] }, banking: false })]) {
      const scenario = parse(sample);
      expect(read(JSON.stringify(scenario))).toStrictEqual(scenario);
    }
  });

  it("accepts words however they are capitalised or spaced, and a $schema key", () => {
    expect(parse({ $schema: "x.json", model: "V Formation", params: { neighbours: "ALL" } })).toStrictEqual(
      parse({ model: "v-formation" }),
    );
  });

  it.each([
    [null, 'Expected a scenario such as { "model": "classic" }'],
    [{}, "model: Missing"],
    [{ modle: "classic" }, 'Unknown key "modle". Did you mean "model"?'],
    [{ model: "starling" }, 'Did you mean "starlings"?'],
    [{ version: 2, model: "hawks", wind: 3 }, "Version 2 comes from a newer Flockroom"],
    [classic({ params: { vison: 3 } }), 'params: Unknown key "vison". Did you mean "vision"?'],
    [classic({ params: { vision: "60" } }), 'but got the text "60"'],
    [classic({ weights: { cohesion: 4 } }), "weights.cohesion: Expected a number from 0 to 3, but got 4."],
    [classic({ weights: { cohesion: Number.NaN } }), "but got NaN"],
    [classic({ birds: 2.5 }), "birds: Expected a whole number"],
    [classic({ birds: [{ ...bird, velocity: [1e30, 0] }] }), "birds[0].velocity[0]"],
    [
      classic({ birds: [bird, { ...bird, position: [1, 2, 3] }] }),
      "birds[1].position: Expected [x, y], since",
    ],
    [classic({ edges: "wraped" }), 'Did you mean "wrapped"?'],
    [classic({ params: { minSpeed: 5 } }), "params.minSpeed: Expected at most maxSpeed (4)"],
    [classic({ world: { width: 1e6, height: 1e6 }, params: { vision: 0.01 } }), "times the birds' vision"],
    [classic({ obstacles: Array(1001).fill({ position: [0, 0], radius: 1 }) }), "at most 1,000 obstacles"],
    [{ model: "v-formation", species: 2 }, "species: The v-formation model does not have this option"],
    [{ model: "v-formation", world: { width: 9, height: 9, depth: 9 } }, "flies only in 2D"],
    [{ model: "starlings", world: { width: 9, height: 9 } }, "flies only in 3D"],
  ])("names the mistake, case %#", (input, message) => {
    expect(() => parse(input)).toThrow(refusal("invalid-scenario", message));
  });

  it("names the bird limit, counted or listed", () => {
    expect(() => parse(classic({ birds: 1e9 }))).toThrow(refusal("bird-limit", "100,000"));
    expect(() => parse(classic({ birds: [bird, bird, bird] }), 2)).toThrow(
      refusal("bird-limit", "is 2 birds"),
    );
    expect(() => parse({ model: "v-formation", birds: 16 })).toThrow(refusal("bird-limit", "is 15 birds"));
    expect(parse(classic({ birds: 100_000 })).birds).toBe(100_000);
  });

  it("stops at the first wrong bird of a long list", () => {
    const birds = [bird, ...Array(99_999).fill({ ...bird, position: ["1", 2] })];
    expect(() => parse(classic({ birds }))).toThrow(/^birds\[1\]\.position\[0\]: [^\n]*$/);
  });

  it("gives each mistake in a file its line and column", () => {
    const text =
      '{\n "model": "classic",\n "params": { "vison": 1 },\n "birds": [{ "position": [1, true] }]\n}';
    expect(() => read(text)).toThrow(
      /^flock\.json:3:14: params: Unknown key.*\nflock\.json:4:30: birds\[0\]\.position\[1\].*\nflock\.json:4:12: birds\[0\]\.velocity: Missing/,
    );
  });

  it("is accepted or refused, whatever is put in any field", () => {
    const whole = parse(
      classic({
        birds: [bird],
        obstacles: [{ position: [1, 1], radius: 1 }],
        waypoint: { position: [1, 1] },
      }),
    );
    const paths = (value) =>
      typeof value === "object"
        ? Object.keys(value).flatMap((key) => [[key], ...paths(value[key]).map((path) => [key, ...path])])
        : [];
    fc.assert(
      fc.property(fc.constantFrom(...paths(whole)), fc.jsonValue(), (path, value) => {
        const input = structuredClone(whole);
        path.slice(0, -1).reduce((parent, key) => parent[key], input)[path.at(-1)] = value;
        let scenario: unknown;
        try {
          scenario = read(JSON.stringify(input));
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
          expect(error.message).toMatch(/^flock\.json:1:\d+: /);
          return;
        }
        expect(parse(scenario)).toStrictEqual(scenario);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("the JSON Schema", () => {
  const branches = scenarioJsonSchema(MODEL_SPECS).allOf.map((branch) => z.fromJSONSchema(branch.then));
  const allows = (input) => branches.some((branch) => branch.safeParse(input).success);

  it("allows every preset and vector", () => {
    expect(samples.filter((sample) => !allows(sample))).toEqual([]);
  });

  it("flags a misspelt key, a value out of range and an option that the model lacks", () => {
    const wrong = [
      classic({ params: { vison: 1 } }),
      classic({ birds: -1 }),
      { model: "v-formation", species: 2 },
    ];
    expect(wrong.filter(allows)).toEqual([]);
  });
});
