import { describe, expect, it } from "vitest";
import { AvatarTag, BirdTag } from "../../../shared/codec/frame.ts";
import { moveAvatar } from "../../../shared/protocol/avatar-motion.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { centreOf, EVERY_FLIGHT, FLIGHTS, fly, groundDistance, mean, start } from "./flights.ts";

function avatarOf(simulation, slot = 0) {
  const { x, y } = simulation.frame().avatars;
  return { x: x[slot], y: y[slot] };
}

/** Steers a predator just ahead of its nearest bird, and returns its catches. */
function hunt(simulation, ticks) {
  simulation.apply({ type: "avatar", slot: 0, role: "predator" });
  fly(simulation, ticks, () => {
    if (simulation.tick % 3 !== 0) return;
    const at = avatarOf(simulation);
    const { position, velocity } = simulation
      .birds()
      .reduce((a, b) => (groundDistance(a.position, at) < groundDistance(b.position, at) ? a : b));
    simulation.apply({
      type: "steer",
      slot: 0,
      x: position[0] + 9 * velocity[0],
      y: position[1] + 9 * velocity[1],
    });
  });
  return simulation.takeHappenings();
}

describe.each(EVERY_FLIGHT)("%s", (_, flight) => {
  it("gathers followers round a leader, keeps them, and frees them when it goes", () => {
    const simulation = fly(start({ ...flight, birds: 200 }), 50);
    const { x, y } = centreOf(simulation);
    const { reach, speed } = simulation.stage.avatars.leader;
    simulation.apply({ type: "avatar", slot: 3, role: "leader" });
    const circle = () => {
      const angle = (simulation.tick * speed * 0.6) / (y / 2);
      simulation.apply({
        type: "steer",
        slot: 3,
        x: x + (Math.cos(angle) * y) / 2,
        y: y + (Math.sin(angle) * y) / 2,
      });
    };
    const tagged = () =>
      [...simulation.frame().birds.tag].flatMap((tag, id) => (tag === BirdTag.FOLLOWS + 3 ? [id] : []));
    fly(simulation, 400, circle);
    const early = tagged();
    expect(early.length).toBeGreaterThan(20);
    expect(simulation.followers()).toEqual(new Map([[3, early.length]]));
    fly(simulation, 100, circle);
    const birds = simulation.birds();
    const near = early.filter(
      (id) => groundDistance(birds[id].position, avatarOf(simulation, 3)) < 1.5 * reach,
    );
    expect(near.length).toBeGreaterThan(0.7 * early.length);
    simulation.apply({ type: "avatar:remove", slot: 3 });
    expect(new Set(fly(simulation, 1).frame().birds.tag)).toEqual(new Set([BirdTag.FREE]));
  });

  it("clears a space round a predator", () => {
    const [hunted, calm] = [true, false].map((present) => {
      const simulation = start({ ...flight, birds: 300, weights: { alignment: 0, cohesion: 0 } });
      // Birds that start as one flock are sure to pass only where they are already heading.
      const { position, velocity } = simulation.birds()[0];
      const ahead = { x: position[0] + 90 * velocity[0], y: position[1] + 90 * velocity[1] };
      const at = flight.model === "wings" ? ahead : centreOf(simulation);
      if (present) simulation.apply({ type: "avatar", slot: 0, role: "predator", at });
      const middle = (simulation.stage.world.depth ?? 0) / 2;
      const radius = simulation.stage.avatars.predator.reach / 2;
      let near = 0;
      fly(simulation, 300, () => {
        if (simulation.tick % 4 !== 0) return;
        const z = present ? (simulation.frame().avatars.z[0] ?? 0) : middle;
        near += simulation
          .birds()
          .filter(
            ({ position }) => Math.hypot(groundDistance(position, at), (position[2] ?? 0) - z) < radius,
          ).length;
      });
      return near;
    });
    expect(hunted).toBeLessThan(0.7 * calm);
  });

  it("lets a keen predator catch every few seconds, and keeps the flock whole", () => {
    const simulation = fly(start({ ...flight, birds: 200 }), 200);
    const catches = hunt(simulation, 1200);
    expect(catches.length).toBeGreaterThanOrEqual(4);
    expect(catches[0]).toMatchObject({ kind: "catch", slot: 0 });
    expect(simulation.frame().birds.jumps.reduce((a, b) => a + b)).toBe(catches.length);
    expect(simulation.birds()).toHaveLength(200);
    expect(simulation.takeHappenings()).toEqual([]);
  });
});

function medianSpacing(birds) {
  const nearest = birds.map(
    ({ position: [x, y] }) =>
      birds.map(({ position }) => groundDistance(position, { x, y })).sort((a, b) => a - b)[1],
  );
  return nearest.sort((a, b) => a - b)[birds.length >> 1];
}

it.each([0, 0.6])("leaves followers their usual spacing behind a leader at %f of its speed", (pace) => {
  const simulation = fly(start(PRESETS.meadow.scenario), 300);
  const { x, y } = centreOf(simulation);
  const usual = medianSpacing(simulation.birds());
  simulation.apply({ type: "avatar", slot: 0, role: "leader" });
  fly(simulation, 500, () => {
    const angle = (simulation.tick * simulation.stage.avatars.leader.speed * pace) / (y / 2);
    simulation.apply({
      type: "steer",
      slot: 0,
      x: x + (Math.cos(angle) * y) / 2,
      y: y + (Math.sin(angle) * y) / 2,
    });
  });
  const { tag } = simulation.frame().birds;
  const birds = simulation.birds().map(({ position: [x, y] }) => ({ x, y }));
  const followers = birds.filter((_, id) => tag[id] === BirdTag.FOLLOWS);
  const heaped = followers.filter((bird) =>
    birds.some(
      (other) => other !== bird && groundDistance([other.x, other.y], bird) < simulation.stage.vision / 10,
    ),
  );
  expect(followers.length).toBeGreaterThan(100);
  expect(heaped.length / followers.length).toBeLessThanOrEqual(0.12);
  const spacing = medianSpacing(simulation.birds().filter((_, id) => tag[id] === BirdTag.FOLLOWS));
  // They close up a little round a leader that waits.
  expect(spacing / usual).toBeGreaterThan(pace > 0 ? 0.8 : 0.7);
});

it("catches a lone bird more surely than one in a crowd, and brings it back far away", () => {
  const at = { x: 400, y: 300 };
  const chance = (count) => {
    const birds = Array.from({ length: count }, (_, i) => ({
      position: [at.x + (2 + i) * Math.cos(i), at.y + (2 + i) * Math.sin(i)],
      velocity: [1, 0],
    }));
    const outcomes = Array.from({ length: 60 }, (_, seed) => {
      const simulation = start({ model: "classic", seed, birds });
      simulation.apply({ type: "avatar", slot: 0, role: "predator", at });
      const caught = fly(simulation, 1).takeHappenings().length;
      expect(groundDistance(simulation.birds()[0].position, at) > 250).toBe(caught === 1);
      return caught;
    });
    return mean(outcomes);
  };
  expect(chance(1)).toBe(1);
  expect(chance(40)).toBeLessThan(0.3);
});

it("moves an avatar just as a client predicts", () => {
  const disc = { x: 400, y: 300, radius: 40 };
  const simulation = start({ model: "classic", obstacles: [{ position: [400, 300], radius: 40 }] });
  const predicted = { x: 100, y: 300, vx: 0, vy: 0 };
  const target = { x: 700, y: 300 };
  simulation.apply({ type: "avatar", slot: 2, role: "leader", at: { x: 100, y: 300 } });
  simulation.apply({ type: "steer", slot: 2, ...target });
  fly(simulation, 200, () => moveAvatar(predicted, "leader", target, simulation.stage, [disc]));
  expect(avatarOf(simulation, 2)).toEqual({ x: Math.fround(predicted.x), y: Math.fround(predicted.y) });

  simulation.apply({ type: "avatar", slot: 2, role: "predator" });
  const { count, tag, x } = simulation.frame().avatars;
  expect([...tag.subarray(0, count)]).toEqual([AvatarTag.ABSENT, AvatarTag.ABSENT, AvatarTag.predator]);
  expect(x[2]).toBe(Math.fround(predicted.x));
});

it("keeps an avatar at the height of the birds near it", () => {
  const birds = [100, 500].map((x) => ({ position: [x, 250, x === 100 ? 60 : 140], velocity: [0, 0, 0] }));
  const simulation = start({ ...FLIGHTS["classic 3D"], params: { maxSpeed: 0.01 }, birds });
  for (const [x, height] of [
    [110, 60],
    [490, 140],
  ]) {
    simulation.apply({ type: "avatar", slot: 0, role: "leader", at: { x, y: 250 } });
    expect(fly(simulation, 60).frame().avatars.z[0]).toBeCloseTo(height, 0);
  }
});
