import { describe, expect, it } from "vitest";
import { text as english } from "../../../client/text/en/results.ts";
import { text as spanish } from "../../../client/text/es/results.ts";
import { conditionsOf, fullScale, meanOf, tablesOf } from "../../../client/ui/results/rows.ts";
import { MEASURES } from "../../../shared/lesson/measures.ts";

const row = (label, values, more = {}) => ({
  step: 0,
  label: { en: label },
  measures: Object.keys(values),
  values,
  flown: 30,
  ...more,
});

describe("results", () => {
  it.each([english, spanish])("have a name of its own for every measure", ({ measures }) => {
    expect(Object.keys(measures).sort()).toEqual(Object.keys(MEASURES).sort());
    expect(new Set(Object.values(measures)).size).toBe(Object.keys(MEASURES).length);
  });

  it("share a table when their first measure is the same", () => {
    const rows = [row("a", { risk: 1 }), row("b", { flocks: 2, risk: 1 }), row("c", { risk: 3, flocks: 1 })];
    expect(tablesOf(rows)).toEqual([[rows[0], rows[2]], [rows[1]]]);
  });

  it("share a bar when nothing was changed, and leave out a round cut short if there is a whole one", () => {
    const vote = { separation: 1, alignment: 2, cohesion: 0 };
    const conditions = conditionsOf([
      row("alone", { risk: 1 }),
      row("together", { risk: 9 }, { cutShort: true }),
      row("alone", { risk: 2 }),
      row("alone", { risk: 50 }, { cutShort: true }),
      row("alone", { risk: 7 }, { vote }),
    ]);
    expect(conditions.map(({ rows }) => meanOf(rows, "risk"))).toEqual([1.5, 9, 7]);
  });

  it("average headings round the compass, and nothing where nothing was taken", () => {
    const rows = [row("a", { heading: 340 }), row("a", { heading: 10 })];
    expect(meanOf(rows, "heading")).toBe(355);
    expect(meanOf(rows, "seconds")).toBeUndefined();
  });

  it("fill a bar at the end of the measure's range, or at the largest value if it has none", () => {
    expect(fullScale([row("a", { polarization: 0.2 })], "polarization")).toBe(1);
    expect(fullScale([row("a", { catches: 4 }), row("b", { catches: 12 })], "catches")).toBe(12);
    expect(fullScale([row("a", { catches: 0 })], "catches")).toBe(1);
  });
});
