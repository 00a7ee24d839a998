import { describe, expect, it } from "vitest";
import { restoreSimulation } from "../../../server/sim/restore.ts";
import { FrameDecoder } from "../../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { AvatarTag, FIRST_AUTOMATIC_SLOT } from "../../../shared/codec/frame.ts";
import { allFinite, EVERY_FLIGHT, FLIGHTS, fly, scenarioOf, start } from "./flights.ts";

function predatorsOf({ avatars: { count, tag } }) {
  return [...tag.subarray(0, count).keys()].filter((slot) => tag[slot] === AvatarTag.predator);
}

describe("automatic predators", () => {
  it.each(EVERY_FLIGHT)("catch birds in %s, and every catch is reported and counted", (_, flight) => {
    const simulation = fly(start({ ...flight, birds: 200, predators: 2 }), 900);
    const catches = simulation.takeHappenings();
    expect(catches.length).toBeGreaterThan(3);
    expect(catches.every(({ kind, slot }) => kind === "catch" && slot >= FIRST_AUTOMATIC_SLOT)).toBe(true);
    expect(simulation.metrics().catches).toBe(catches.length);
    expect(allFinite(simulation)).toBe(true);
  });

  it("catch more loners than flocking birds", () => {
    const caught = (weights) =>
      fly(start({ model: "cruise", birds: 150, predators: 2, weights }), 2000).metrics().catches;
    expect(caught({ alignment: 0, cohesion: 0 })).toBeGreaterThan(1.2 * caught({}));
  });

  it("carry on from a checkpoint exactly", () => {
    const original = fly(start({ ...FLIGHTS.classic, predators: 3 }), 200);
    const restored = restoreSimulation(original.checkpoint());
    expect(fly(restored, 200).checkpoint()).toEqual(fly(original, 200).checkpoint());
  });

  it("come and go with a retune, and take no commands", () => {
    const simulation = fly(start({ model: "cruise", predators: 1 }), 20);
    const x = simulation.frame().avatars.x[FIRST_AUTOMATIC_SLOT];
    simulation.apply({ type: "avatar:remove", slot: FIRST_AUTOMATIC_SLOT });
    simulation.apply({ type: "retune", scenario: scenarioOf({ model: "cruise", predators: 2 }) });
    expect(predatorsOf(simulation.frame())).toEqual([FIRST_AUTOMATIC_SLOT, FIRST_AUTOMATIC_SLOT + 1]);
    expect(simulation.frame().avatars.x[FIRST_AUTOMATIC_SLOT]).toBe(x);
    simulation.apply({ type: "retune", scenario: scenarioOf({ model: "cruise" }) });
    expect(simulation.frame().avatars.count).toBe(0);
  });

  it("stream in a small keyframe, despite their high slots", () => {
    const simulation = fly(start({ model: "cruise", birds: 0, predators: 8 }), 5);
    const { bytes } = new FrameEncoder(simulation.stage).encode(simulation.frame());
    expect(predatorsOf(new FrameDecoder().decode(bytes))).toHaveLength(8);
    expect(bytes.length).toBeLessThan(800);
  });
});
