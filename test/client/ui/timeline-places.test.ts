import fc from "fast-check";
import { expect, it } from "vitest";
import { arrangePlaces, lessonSpans } from "../../../client/ui/console/timeline-places.ts";

const SPAN = { start: 0, end: 40_000 };
const mark = (position, kind) => ({ position, kind, detail: {} });

it("gives each lesson the recording up to the next, and the first what came before it", () => {
  expect(lessonSpans({ start: 5, end: 900, lessons: [{ position: 100 }, { position: 400 }] })).toEqual([
    { start: 5, end: 400 },
    { start: 400, end: 900 },
  ]);
});

it("never lets two marks overlap or leave the track, and keeps every step while there is room", () => {
  const marks = fc.array(
    fc.tuple(fc.nat(SPAN.end / 40), fc.constantFrom("step", "goal", "weights", "scenario")),
    { maxLength: 120, size: "max" },
  );
  fc.assert(
    fc.property(marks, fc.integer({ min: 4, max: 60 }), (given, fit) => {
      const all = given.sort(([a], [b]) => a - b).map(([at, kind]) => mark(at * 40, kind));
      const places = arrangePlaces(all, SPAN, 1 / fit);
      for (const [index, { at }] of places.entries()) {
        expect(at).toBeGreaterThan(index === 0 ? -1e-9 : places[index - 1].at + 1 / fit - 1e-9);
        expect(at).toBeLessThanOrEqual(1);
      }
      const steps = all.filter(({ kind }) => kind === "step");
      if (steps.length > fit) return;
      expect(places.flatMap((place) => place.marks)).toEqual(expect.arrayContaining(steps));
    }),
    { seed: 1 },
  );
});

it("shows the last step among the things that happened in one pause", () => {
  const marks = [mark(300, "step"), mark(300, "step"), mark(301, "scenario")];
  const [place, ...others] = arrangePlaces(marks, SPAN, 0.05);
  expect(place.shown).toBe(marks[1]);
  expect(place.marks).toEqual(marks);
  expect(others).toEqual([]);
});
