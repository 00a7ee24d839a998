import fc from "fast-check";
import { expect, test } from "vitest";
import { findFlocks } from "../../../shared/analysis/flocks.ts";
import { bodiesAt, seeded, stageOf } from "../codec/flights.ts";
import { scatters } from "./scatter.ts";

test("groups are those that brute force finds", () => {
  const holds = fc.property(scatters, ({ stage, birds, present, distance }) => {
    const labels = new Int32Array(birds.count).fill(-1);
    const sizes = [];
    for (const first of present) {
      if (labels[first] >= 0) continue;
      const group = new Set([first]);
      for (const id of group) {
        labels[id] = sizes.length;
        for (const other of present)
          if (!group.has(other) && distance(id, other) < stage.vision) group.add(other);
      }
      sizes.push(group.size);
    }
    expect(findFlocks(birds, stage)).toEqual({ labels, sizes });
  });
  fc.assert(holds, { seed: 4, numRuns: 400 });
});

test("a flock across the corner of a wrapped world is one flock", () => {
  const birds = bodiesAt([
    [795, 5],
    [5, 595],
  ]);
  expect(findFlocks(birds, stageOf({ edges: "wrapped" })).sizes).toEqual([2]);
  expect(findFlocks(birds, stageOf()).sizes).toEqual([1, 1]);
});

test.each([0, 5])("two crowds of 50,000, %i wide and just out of sight, are joined by one bird", (width) => {
  const random = seeded(1);
  const crowds = Array.from({ length: 100_000 }, (_, id) => {
    const along = random() * width;
    return id % 2 ? [100 + along, 100 - along] : [142.5 + along, 142.5 - along];
  });
  expect(findFlocks(bodiesAt(crowds), stageOf()).sizes).toEqual([50_000, 50_000]);
  expect(findFlocks(bodiesAt([...crowds, [101, 101]]), stageOf()).sizes).toEqual([100_001]);
});

test("a bird with no finite position belongs to no group", () => {
  const { labels } = findFlocks(
    bodiesAt([
      [NaN, 1],
      [1, 1],
      [1, Infinity],
      [3e38, 1],
    ]),
    stageOf(),
  );
  expect([...labels]).toEqual([-1, 0, -1, 1]);
});
