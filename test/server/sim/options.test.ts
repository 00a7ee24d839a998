import { describe, expect, it } from "vitest";
import { birdAt, centreOf, EDGED_FLIGHTS, FLIGHTS, fly, groundDistance, mean, start } from "./flights.ts";

describe.each(EDGED_FLIGHTS)("%s", (_, flight) => {
  const { world, avatars, vision } = start(flight).stage;
  const sizes = [world.width, world.height, world.depth];
  const shares = (simulation) =>
    simulation.birds().flatMap(({ position }) => position.map((value, axis) => value / sizes[axis]));

  it.each(["walled", "wrapped"])("keeps every bird in a %s world", (edges) => {
    const simulation = start({ ...flight, birds: 60, edges });
    fly(simulation, 300, () =>
      expect(shares(simulation).every((share) => share >= 0 && share <= 1)).toBe(true),
    );
  });

  it("turns a bird back from a soft edge that it meets head on", () => {
    const birds = [birdAt(flight, world.width / 2, world.height / 2, avatars.leader.speed, 0)];
    const simulation = start({ ...flight, birds, edges: "soft" });
    fly(simulation, 600, () => expect(Math.max(...shares(simulation))).toBeLessThan(1.2));
  });

  it("gathers birds round a waypoint", () => {
    const point = centreOf({ stage: { world } });
    const waypoint = { position: birdAt(flight, point.x, point.y, 0, 0).position, strength: 5 };
    const [drawn, free] = [{ waypoint }, {}].map((option) => {
      const simulation = fly(start({ ...flight, birds: 60, ...option }), 300);
      const distances = [];
      fly(simulation, 200, () =>
        distances.push(...simulation.birds().map(({ position }) => groundDistance(position, point))),
      );
      return mean(distances);
    });
    expect(drawn).toBeLessThan(0.7 * free);
  });

  it("speeds up a straggler, but not birds in company", () => {
    const speedWith = (count, stragglers) => {
      const birds = Array.from({ length: count }, (_, i) =>
        birdAt(flight, 5, 5 + i * vision * 0.55, avatars.leader.speed, 0),
      );
      const simulation = start({ ...flight, birds, stragglers, edges: "wrapped" });
      return Math.hypot(...fly(simulation, 20).birds()[0].velocity);
    };
    expect(speedWith(1, 1.5) / speedWith(1, 1)).toBeGreaterThan(1.35);
    expect(speedWith(2, 1.5)).toBe(speedWith(2, 1));
  });
});

it("sorts species into flocks of their own kind", () => {
  const birds = fly(start({ ...FLIGHTS.classic, birds: 150, species: 3 }), 900).birds();
  const besideKin = birds.map(({ position: [x, y] }, id) => {
    const distances = birds.map(({ position }, other) =>
      other === id ? Infinity : groundDistance(position, { x, y }),
    );
    return Number(distances.indexOf(Math.min(...distances)) % 3 === id % 3);
  });
  expect(mean(besideKin)).toBeGreaterThan(0.75);
});

it("passes what clients draw on to the stage", () => {
  const options = { banking: true, species: 2, visionCone: 200, edges: "walled" };
  expect(start({ model: "cruise", ...options }).stage).toMatchObject({ ...options, vision: 75, birds: 300 });
});
