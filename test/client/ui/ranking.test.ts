import { describe, expect, it } from "vitest";
import { rank } from "../../../client/ui/room/ranking.ts";

const places = (scores, me) => {
  const people = Object.entries(scores).map(([name, score]) => [name, { name, score, hue: 0 }]);
  return rank(Object.fromEntries(people), "score", me).map(({ name, place }) => `${place} ${name}`);
};

describe("a scoreboard", () => {
  it("is empty until someone scores", () => {
    expect(places({ a: 0, b: 0 }, "a")).toEqual([]);
  });

  it("shows the best three and the asker, with ties sharing a place", () => {
    expect(places({ a: 1, b: 9, c: 5, d: 5, e: 3 }, "a")).toEqual(["1 b", "2 c", "2 d", "5 a"]);
  });
});
