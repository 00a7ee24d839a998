import { afterEach, beforeAll, expect, it } from "vitest";
import { language } from "../../../client/text/language.ts";
import { download } from "../../../client/text/sections.ts";
import { describe, Narrator, QUIET_MS, STEADY_MS } from "../../../client/ui/senses/description.ts";
import { surroundingsOf } from "../../../client/ui/senses/surroundings.ts";
import { frameOf, STAGE } from "../view/fixtures.ts";

const sight = (metrics, rest) => ({
  birds: 200,
  paused: false,
  leaders: 0,
  predators: 0,
  metrics: { polarization: 0.95, milling: 0, nearestNeighbour: 10, flocks: 1, ...metrics },
  ...rest,
});

/** Looks once a second for `seconds`, and gives what was said and when. */
function listen(sightAt, seconds) {
  const narrator = new Narrator();
  return Array.from({ length: seconds }, (_, second) => second * 1000)
    .map((now) => ({ now, said: narrator.observe(sightAt(now), now) }))
    .filter(({ said }) => said);
}

beforeAll(() => Promise.all(["en", "es"].map((tag) => download("senses", tag))));
afterEach(() => {
  language.value = "en";
});

it.each([
  [sight(), "200 birds are in one flock. Nearly all are flying the same way."],
  [
    sight({ polarization: 0.1, milling: 0.9 }),
    "200 birds are in one flock. They are circling one centre, like a whirlpool.",
  ],
  [
    sight({ polarization: 0.1, flocks: 0 }),
    "200 birds are scattered, each on its own. They are heading in all directions.",
  ],
  [
    sight({ flocks: 3 }, { paused: true, leaders: 1 }),
    "200 birds are in 3 groups. They are paused. With them: 1 leader and 0 hunters.",
  ],
  [sight({ flocks: 0 }, { birds: 1 }), "One bird is flying alone."],
  [sight({ flocks: 0 }, { birds: 0, predators: 2 }), "The sky is empty."],
  [
    sight({}, { ownBird: { near: 0, nearest: "left" } }),
    "You are a bird, flying alone. The nearest bird is to your left. 200 birds are in one flock. Nearly all are flying the same way.",
  ],
  [sight({}, { ownBird: { near: 0, nearest: "left" }, birdView: true }), "You are a bird, flying alone."],
  [sight({}, { ownBird: { near: 3 }, birdView: true }), "You are a bird, with 3 others close by."],
])("describes a flock in plain words (%#)", (seen, words) => {
  expect(describe(seen)).toBe(words);
});

it("describes it in Spanish too", () => {
  language.value = "es";
  expect(describe(sight({ polarization: 0.5, flocks: 4 }))).toBe(
    "200 aves forman 4 grupos. Siguen más o menos el mismo rumbo.",
  );
});

it("speaks once of a flock that only wavers", () => {
  const wavering = (now) => sight({ flocks: now % 2000 ? 2 : 4, milling: now === 60_000 ? 0.9 : 0 });
  expect(listen(wavering, 120).map(({ now }) => now)).toEqual([STEADY_MS]);
});

it("holds back a change until it has been quiet for a while", () => {
  const splitting = (now) => sight({ flocks: now < 10_000 ? 1 : 9 });
  expect(listen(splitting, 120)).toMatchObject([
    { now: STEADY_MS },
    { now: STEADY_MS + QUIET_MS, said: expect.stringContaining("9 groups") },
  ]);
});

it("does not wait for a restless flock to settle", () => {
  const restless = (now) => sight({ polarization: now % 2000 ? 0.1 : 0.5 });
  expect(listen(restless, 10)).toHaveLength(1);
});

it("counts the birds near one's own, people's too, and finds the nearest by one's heading", () => {
  const me = { x: 10, y: 400, vy: -8, tag: 3 };
  const people = [me, { x: 10, y: 440, tag: 3 }, { x: 10, y: 395, tag: 1 }];
  const frame = frameOf(0, [{ x: 1590, y: 400 }], people);
  expect(surroundingsOf(frame, 0, STAGE)).toEqual({ near: 1, nearest: "behind" });
  expect(surroundingsOf(frame, 0, { ...STAGE, edges: "wrapped" })).toEqual({ near: 2, nearest: "left" });
  expect(surroundingsOf({ ...frame, flockSize: 600 }, 0, STAGE)).toEqual({});
});
