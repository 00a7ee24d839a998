import { describe, expect, it } from "vitest";
import { busyCrowd } from "../../../loadtest/crowd/busy.ts";
import { HeadlessRoom } from "../../../loadtest/crowd/headless-room.ts";
import { keenHunter } from "../../../loadtest/crowd/keen.ts";
import { cover, mean, measureFlock } from "../../../loadtest/crowd/measures.ts";
import { measureTrial } from "../../../loadtest/crowd/trial.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import safety from "../../fixtures/released/lessons/4-safety-in-numbers.json" with { type: "json" };
import { scenarioOf } from "../sim/flights.ts";

const MEADOW = { ...PRESETS.meadow.scenario, birds: 100, obstacles: [{ position: [900, 500], radius: 80 }] };

async function inRoom(scenario, work) {
  const room = await HeadlessRoom.open(scenarioOf(scenario));
  try {
    await work(room);
  } finally {
    await room.close();
  }
}

const radiiOf = (room, owner) =>
  Object.values(room.state.obstacles).flatMap((obstacle) =>
    obstacle.owner === owner ? obstacle.radius : [],
  );

function expectFullSize(room, { id }) {
  const { avatars, obstacleRadius } = room.stage;
  expect(radiiOf(room, id)).toEqual(Array(5).fill(obstacleRadius.default));
  expect(room.state.sizes).toEqual({
    leaderReach: avatars.leader.reach,
    predatorReach: avatars.predator.reach,
    obstacleScale: 1,
  });
}

describe("sharing", () => {
  it.each(["meadow", "turning", "geese"])("leaves three people their full sizes in %s", (preset) =>
    inRoom(PRESETS[preset].scenario, async (room) => {
      const [first] = await room.join(busyCrowd(3, 1));
      await room.fly(2);
      expectFullSize(room, first);
    }),
  );

  it("gives way smoothly to a crowd, spares the scenario's obstacles, and comes back when the crowd leaves", () =>
    inRoom(MEADOW, async (room) => {
      const [first] = await room.join(busyCrowd(2, 1));
      await room.fly(1);
      const radii = [];
      const watch = () => void radii.push(radiiOf(room, first.id)[0]);
      const crowd = await room.join(busyCrowd(28, 2));
      await room.fly(5, watch);
      const { obstacles, sizes } = room.state;
      expect(Object.keys(obstacles)).toHaveLength(151);
      expect(cover(Object.values(obstacles), room.stage)).toBeLessThan(0.08);
      expect(sizes.leaderReach).toBeLessThan(0.8 * room.stage.avatars.leader.reach);
      expect(sizes.predatorReach).toBeLessThan(0.8 * room.stage.avatars.predator.reach);
      expect(radiiOf(room, "")).toEqual([80]);

      for (const person of crowd) person.leave();
      await room.fly(5, watch);
      expectFullSize(room, first);
      expect(cover(Object.values(room.state.obstacles), room.stage)).toBeLessThan(0.08);
      expect(Math.max(...radii.slice(1).map((radius, at) => Math.abs(radius / radii[at] - 1)))).toBeLessThan(
        0.16,
      );
    }));

  it("can be switched off by a host", () =>
    inRoom(MEADOW, async (room) => {
      const [first] = await room.join(busyCrowd(30, 1));
      await room.fly(3);
      await room.hostAction("host:controls", { sharing: false });
      await room.fly(4);
      expectFullSize(room, first);
    }));
});

describe("the busy crowd", () => {
  it("of three does not heap the flock", async () => {
    const { heaped, localOrder } = await measureTrial({ preset: "meadow", people: 3, seed: 1 }, 10);
    expect(heaped).toBeLessThanOrEqual(0.12);
    expect(localOrder).toBeGreaterThanOrEqual(0.85);
  });

  it("of thirty leaves a flock", async () => {
    const { cover, heaped, led, localOrder } = await measureTrial(
      { preset: "meadow", people: 30, seed: 1 },
      10,
    );
    expect(cover).toBeLessThanOrEqual(0.08);
    expect(heaped).toBeLessThanOrEqual(0.12);
    expect(led).toBeGreaterThanOrEqual(0.2);
    expect(led).toBeLessThanOrEqual(0.5);
    expect(localOrder).toBeGreaterThanOrEqual(0.78);
  });

  it("of thirty leaves the vote its effect", async () => {
    const orderAt = async (alignment) =>
      (
        await measureTrial(
          { preset: "meadow", people: 30, seed: 1, vote: { separation: 1, alignment, cohesion: 1 } },
          10,
        )
      ).localOrder;
    expect((await orderAt(3)) - (await orderAt(0))).toBeGreaterThanOrEqual(0.35);
  });
});

it.each([
  ["three people", 3, {}],
  ["thirty people", 30, {}],
  ["three hawks", 0, { predators: 3 }],
])("%s cannot hunt a flock out of sight", (_, hunters, options) =>
  inRoom({ ...safety.steps[2].scenario, ...options }, async (room) => {
    await room.hostAction("host:controls", { sharing: false });
    await room.join(Array.from({ length: hunters }, keenHunter));
    const outside = [];
    await room.fly(
      60,
      () => void outside.push(measureFlock(room.previousFrame, room.frame, room.stage).outside),
    );
    expect(mean(outside)).toBeLessThan(0.05);
    expect(Math.max(...outside)).toBeLessThan(0.5);
  }),
);
