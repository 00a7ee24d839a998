import fc from "fast-check";
import { bodiesAt, seeded, sizesOf, stageOf } from "../codec/flights.ts";

/** Clumps of birds, some absent, with the true distance between any two. */
export const scatters = fc
  .record({
    world: fc.record(
      { width: fc.constantFrom(30, 400, 1e6), height: fc.constantFrom(50, 300), depth: fc.constant(200) },
      { requiredKeys: ["width", "height"] },
    ),
    vision: fc.constantFrom(0.5, 20, 60),
    edges: fc.constantFrom("soft", "wrapped"),
    count: fc.constantFrom(0, 1, 2, 30, 300),
    clumps: fc.constantFrom(1, 5, 300),
    spread: fc.constantFrom(0, 15, 200),
    seed: fc.nat(),
  })
  .map(({ count, clumps, spread, seed, ...fields }) => {
    const stage = stageOf(fields);
    const random = seeded(seed);
    const sizes = sizesOf(stage);
    const centres = Array.from({ length: clumps }, () => sizes.map((size) => random() * size));
    const points = Array.from({ length: count }, (_, id) =>
      centres[id % clumps].map((at) => Math.fround(at + (random() - 0.5) * spread)),
    );
    const tags = points.map(() => (random() < 0.1 ? 0 : 1));
    const distance = (a: number, b: number) =>
      Math.hypot(
        ...sizes.map((size, axis) => {
          const offset = points[a][axis] - points[b][axis];
          return stage.edges === "wrapped" ? offset - size * Math.round(offset / size) : offset;
        }),
      );
    const present = [...tags.keys()].filter((id) => tags[id]);
    return { stage, birds: bodiesAt(points, tags), present, distance };
  });
