import { describe, expect, it } from "vitest";
import { restoreSimulation } from "../../../server/sim/restore.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { AvatarTag } from "../../../shared/codec/frame.ts";
import { pilotedBirdId } from "../../../shared/protocol/stage.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { FrameDecoder as ReleasedDecoder } from "../../fixtures/released/decoder.js";
import {
  allFinite,
  centreOf,
  EVERY_FLIGHT,
  FLIGHTS,
  fly,
  mean,
  scenarioOf,
  start,
  withEdges,
} from "./flights.ts";

const beBird = (simulation, slot, at) => simulation.apply({ type: "avatar", slot, role: "bird", at });
const turnBetween = (from, to) => Math.atan2(Math.sin(to - from), Math.cos(to - from));

function birdOf(simulation, slot = 0) {
  const { x, y, z } = simulation.frame().avatars;
  const { velocity, neighbours } = simulation.inspect(pilotedBirdId(simulation.stage, slot));
  const [vx, vy] = velocity;
  return { x: x[slot], y: y[slot], z: z[slot], velocity, heading: Math.atan2(vy, vx), neighbours };
}

function steerTowards(simulation, slot, heading) {
  const { x, y } = simulation.frame().avatars;
  const far = simulation.stage.world.width;
  simulation.apply({
    type: "steer",
    slot,
    x: x[slot] + far * Math.cos(heading),
    y: y[slot] + far * Math.sin(heading),
  });
}

describe.each(EVERY_FLIGHT)("a person's bird in %s", (_, flight) => {
  it("is flown by the rules exactly as an ordinary bird, and so are its neighbours", () => {
    // A list of birds cannot give their rolls or the tick, so all three flocks start from such a list.
    const piloted = start({ ...flight, birds: fly(start({ ...flight, birds: 80 }), 100).birds() });
    beBird(piloted, 0);
    const { x, y, z, velocity } = birdOf(piloted);
    const position = z === undefined ? [x, y] : [x, y, z];
    const ordinary = start({ ...flight, birds: [...piloted.birds(), { position, velocity }] });
    const without = start({ ...flight, birds: piloted.birds() });
    for (const simulation of [piloted, ordinary, without]) fly(simulation, 3);

    const furthest = (birds, others) =>
      Math.max(
        ...birds.flatMap((bird, id) =>
          bird.position.map((at, axis) => Math.abs(at - others[id].position[axis])),
        ),
      );
    const tolerance = piloted.stage.vision * 1e-4;
    expect(furthest(piloted.birds(), ordinary.birds())).toBeLessThan(tolerance);
    expect(Math.abs(birdOf(piloted).x - ordinary.birds()[80].position[0])).toBeLessThan(tolerance);
    expect(furthest(piloted.birds(), without.birds())).toBeGreaterThan(tolerance);
  });

  it("turns where it is steered, no faster than its limit and at the flock's speed", () => {
    const simulation = fly(start({ ...withEdges(flight, "wrapped"), birds: 80 }), 100);
    beBird(simulation, 0, centreOf(simulation));
    const { turn, speed } = simulation.stage.avatars.bird;
    let { heading } = birdOf(simulation);
    const wanted = heading + 3;
    for (let tick = 0; tick < 3 / turn + 2; tick++) {
      steerTowards(simulation, 0, wanted);
      const bird = birdOf(fly(simulation, 1));
      expect(Math.abs(turnBetween(heading, bird.heading))).toBeLessThanOrEqual(turn + 1e-4);
      expect(Math.hypot(...bird.velocity) / speed).toBeGreaterThan(0.45);
      expect(Math.hypot(...bird.velocity) / speed).toBeLessThan(1.4);
      heading = bird.heading;
    }
    expect(turnBetween(heading, wanted)).toBeCloseTo(0, 2);
  });

  it("carries on from a checkpoint exactly, however many there are, and streams to the released decoder", () => {
    const original = fly(start({ ...flight, birds: 40 }), 10);
    for (let slot = 0; slot < 100; slot++) {
      beBird(original, slot);
      steerTowards(fly(original, slot % 2), slot, slot);
    }
    const restored = restoreSimulation(original.checkpoint());
    const [encoder, decoder] = [new FrameEncoder(original.stage), new ReleasedDecoder()];
    let frame;
    fly(original, 30, () => {
      frame = decoder.decode(encoder.encode(original.frame()).bytes);
    });
    expect(fly(restored, 30).checkpoint()).toEqual(original.checkpoint());
    expect([frame.flockSize, frame.avatars.count, new Set(frame.avatars.tag)]).toEqual([
      40,
      100,
      new Set([AvatarTag.bird]),
    ]);
    expect(Math.abs(frame.avatars.x[7] - birdOf(original, 7).x)).toBeLessThanOrEqual(
      original.stage.vision / 120,
    );
    expect(allFinite(original)).toBe(true);
  });
});

describe("a person's bird", () => {
  it.each([
    ["lets go", (simulation) => simulation.apply({ type: "steer:stop", slot: 0 }), 0],
    ["falls silent for three seconds", () => {}, 90],
  ])("is left to the rules when they %s", (_, letGo, ticks) => {
    const simulation = fly(start({ model: "cruise", birds: 150 }), 400);
    beBird(simulation, 0);
    const flock = birdOf(simulation).heading;
    const far = 1e5;
    simulation.apply({ type: "steer", slot: 0, x: far * Math.cos(flock + 1), y: far * Math.sin(flock + 1) });
    const steered = birdOf(fly(simulation, 15)).heading;
    expect(Math.abs(turnBetween(steered, flock + 1))).toBeLessThan(0.05);
    letGo(simulation);
    expect(Math.abs(turnBetween(birdOf(fly(simulation, ticks + 200)).heading, flock + 1))).toBeGreaterThan(
      0.3,
    );
  });

  it.each([
    ["a flock", {}],
    ["a flock with life", { life: {} }],
  ])("is caught in %s, and comes back far away", (_, options) => {
    const simulation = start({ model: "classic", birds: 0, ...options });
    const at = centreOf(simulation);
    beBird(simulation, 2, at);
    simulation.apply({ type: "avatar", slot: 0, role: "predator", at });
    const jumps = simulation.frame().avatars.jumps[2];
    expect(fly(simulation, 1).takeHappenings()).toMatchObject([{ kind: "catch", slot: 0, prey: 2 }]);
    const { x, y } = birdOf(simulation, 2);
    expect(Math.hypot(x - at.x, y - at.y)).toBeGreaterThan(250);
    expect(simulation.frame().avatars.jumps[2]).toBe(jumps + 1);
  });

  it("lives among birds that breed and die, and is not counted as one of them", () => {
    const simulation = start(PRESETS.life.scenario);
    for (let slot = 0; slot < 30; slot++) beBird(simulation, slot);
    fly(simulation, 600);
    expect(simulation.metrics().population).toBe(simulation.birds().length);
    expect(Object.values(simulation.metrics()).every(Number.isFinite)).toBe(true);
    expect([...simulation.frame().avatars.x.subarray(0, 30)].every(Number.isFinite)).toBe(true);
  });

  it("can be the whole flock, which the metrics then measure", () => {
    const simulation = start({ model: "cruise", birds: 0, world: { width: 300, height: 300 } });
    for (let slot = 0; slot < 30; slot++) beBird(simulation, slot);
    expect(simulation.metrics().polarization).toBeLessThan(0.4);
    expect(fly(simulation, 600).metrics().polarization).toBeGreaterThan(0.9);
  });

  it("flies on through a retune and a change of role, and has no place among geese", () => {
    const simulation = fly(start(FLIGHTS.classic), 5);
    beBird(simulation, 0);
    const before = birdOf(fly(simulation, 5));
    simulation.apply({ type: "retune", scenario: scenarioOf({ ...FLIGHTS.classic, birds: 90 }) });
    for (const role of ["leader", "bird"]) simulation.apply({ type: "avatar", slot: 0, role });
    expect(birdOf(simulation)).toMatchObject({ x: before.x, y: before.y });

    const geese = start({ model: "v-formation" });
    beBird(geese, 0);
    expect(fly(geese, 1).frame().avatars.count).toBe(0);
  });
});

describe("a few birds that know the way", () => {
  /** Five of 65 each lean a little towards their own way. Gives how far the other 60 turn. */
  function flight(seed, wayOf) {
    const simulation = fly(
      start({ model: "cruise", seed, birds: 60, world: { width: 400, height: 300 } }),
      600,
    );
    const flockHeading = () =>
      Math.atan2(...[1, 0].map((axis) => mean(simulation.birds().map(({ velocity }) => velocity[axis]))));
    const before = flockHeading();
    const slots = [0, 1, 2, 3, 4];
    for (const slot of slots) beBird(simulation, slot);
    fly(simulation, 900, () => {
      // Like people, they look up twice per second and do not stray far from the birds round them.
      if (simulation.tick % 15 !== 0) return;
      const heading = flockHeading();
      for (const slot of slots) {
        const way = wayOf(slot);
        if (way === undefined) continue;
        const lean = Math.max(Math.min(turnBetween(heading, before + way), 0.4), -0.4);
        steerTowards(simulation, slot, heading + lean);
      }
    });
    return turnBetween(before, flockHeading());
  }

  it("turn a flock that cannot tell them from the others, if they agree", () => {
    const quarter = Math.PI / 2;
    const turns = (wayOf) => [1, 2, 3, 4, 5].map((seed) => flight(seed, wayOf));
    for (const way of [quarter, -quarter]) {
      for (const turn of turns(() => way)) expect(Math.abs(turn - way)).toBeLessThan(0.2);
    }
    // A flock also wanders by itself, but not half as far.
    expect(mean(turns(() => undefined).map(Math.abs))).toBeLessThan(quarter / 2);
    expect(mean(turns((slot) => [quarter, -quarter, quarter, -quarter][slot]).map(Math.abs))).toBeLessThan(
      quarter / 2,
    );
  });
});
