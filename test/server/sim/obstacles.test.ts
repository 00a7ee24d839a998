import { describe, expect, it } from "vitest";
import { Random } from "../../../server/sim/random.ts";
import {
  allFinite,
  birdAt,
  centreOf,
  EVERY_FLIGHT,
  FLIGHTS,
  fly,
  groundDistance,
  start,
  withEdges,
} from "./flights.ts";

/** How many birds' last steps, traced back along their velocity, touch a disc. Birds that jumped only must end clear. */
function trespasses(simulation, before, discs, jumped) {
  const { world, edges } = simulation.stage;
  const short = (offset, size) => (edges === "wrapped" ? offset - size * Math.round(offset / size) : offset);
  return simulation.birds().filter(({ position: [x, y] }, id) => {
    const backX = jumped[id] ? 0 : short(before[id].position[0] - x, world.width);
    const backY = jumped[id] ? 0 : short(before[id].position[1] - y, world.height);
    return discs.some((disc) => {
      const [dx, dy] = [short(x - disc.x, world.width), short(y - disc.y, world.height)];
      const time = Math.min(Math.max(-(dx * backX + dy * backY) / (backX ** 2 + backY ** 2 || 1), 0), 1);
      return Math.hypot(dx + backX * time, dy + backY * time) < disc.radius;
    });
  }).length;
}

describe.each(EVERY_FLIGHT)("%s", (_, flight) => {
  it.each(flight.model === "wings" ? ["soft"] : ["soft", "wrapped", "walled"])(
    "never enters or crosses obstacles it cannot feel, with %s edges",
    (edges) => {
      const simulation = start({
        ...withEdges(flight, edges),
        birds: 100,
        params: { ...flight.params, avoid: 0 },
      });
      const { world, obstacleRadius, avatars } = simulation.stage;
      const random = new Random(5);
      const discs = Array.from({ length: 40 }, (_, i) => ({
        x: random.between(0, world.width),
        y: random.between(0, world.height),
        // Every other one is thinner than a step.
        radius:
          i % 2 ? avatars.leader.speed / 4 : random.between(obstacleRadius.min, obstacleRadius.default * 1.3),
      }));
      for (const [i, disc] of discs.entries()) simulation.apply({ type: "obstacle", id: `${i}`, ...disc });
      simulation.apply({ type: "avatar", slot: 0, role: "predator" });
      expect(trespasses(fly(simulation, 1), [], discs, new Array(100).fill(true))).toBe(0);
      for (let tick = 0; tick < 150; tick++) {
        const before = simulation.birds();
        const jumps = [...simulation.frame().birds.jumps];
        const jumped = fly(simulation, 1)
          .frame()
          .birds.jumps.map((count, id) => count - jumps[id]);
        expect(trespasses(simulation, before, discs, jumped)).toBe(0);
      }
    },
  );

  it("lets birds out of a corner between a predator and obstacles", () => {
    const { stage } = start(flight);
    const { x, y } = centreOf({ stage });
    const radius = stage.obstacleRadius.default;
    const obstacles = [
      [1, 0.9],
      [1, -0.9],
      [-0.4, 1.9],
      [-0.4, -1.9],
    ].map(([dx, dy]) => ({
      position: [x + dx * radius, y + dy * radius],
      radius,
    }));
    const birds = Array.from({ length: 12 }, (_, i) =>
      birdAt(flight, x - (i * radius) / 20, y, stage.avatars.leader.speed, 0),
    );
    const simulation = start({ ...flight, birds, obstacles });
    simulation.apply({ type: "avatar", slot: 0, role: "predator", at: { x: x - 2 * radius, y } });
    const out = new Set();
    fly(simulation, 900, () => {
      simulation.birds().forEach(({ position }, id) => {
        if (groundDistance(position, { x, y }) > 3.2 * radius) out.add(id);
      });
    });
    expect(out.size).toBe(12);
  });

  it("stays finite with a predator, a leader, an obstacle and other birds all on one spot", () => {
    const at = centreOf(start(flight));
    const simulation = start({ ...flight, birds: new Array(5).fill(birdAt(flight, at.x, at.y, 0, 0)) });
    simulation.apply({ type: "avatar", slot: 0, role: "predator", at });
    simulation.apply({ type: "avatar", slot: 1, role: "leader", at });
    simulation.apply({ type: "obstacle", id: "a", ...at, radius: simulation.stage.obstacleRadius.default });
    fly(simulation, 20, () => expect(allFinite(simulation)).toBe(true));
  });
});

it.each(["classic", "cruise", "turning"])("%s flows round an obstacle dead ahead", (name) => {
  const { stage } = start(FLIGHTS[name]);
  const { x, y } = centreOf({ stage });
  const radius = stage.obstacleRadius.default;
  const { speed } = stage.avatars.leader;
  const birds = [{ position: [x - 5 * radius, y], velocity: [speed, 0] }];
  const simulation = start({ ...FLIGHTS[name], birds, obstacles: [{ position: [x, y], radius }] });
  fly(simulation, Math.round((8 * radius) / speed), () =>
    expect(simulation.birds()[0].velocity[0]).toBeGreaterThan(0),
  );
  expect(simulation.birds()[0].position[0]).toBeGreaterThan(x);
});

it("carries on when an obstacle covers the whole world", () => {
  const simulation = start({
    model: "cruise",
    birds: 10,
    obstacles: [{ position: [400, 300], radius: 5000 }],
  });
  expect(allFinite(fly(simulation, 5))).toBe(true);
});
