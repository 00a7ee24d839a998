import { describe, expect, it } from "vitest";
import { withReading } from "../../../client/net/readings.ts";

const record = (ticks) => ticks.map((tick) => ({ tick, metrics: {} })).reduce(withReading, []);

describe("the record of readings", () => {
  it("keeps one minute", () => {
    const readings = record(Array.from({ length: 1_000 }, (_, i) => i * 15));
    expect(readings.at(-1).tick - readings[0].tick).toBe(60 * 30);
  });

  it("stands still in a pause", () => {
    expect(record([0, 15, 15, 15])).toHaveLength(2);
  });

  it("starts afresh with the flock", () => {
    expect(record([300, 315, 4]).map(({ tick }) => tick)).toEqual([4]);
  });

  it("draws no line across a jump along the timeline", () => {
    expect(record([0, 15, 900, 915]).map(({ tick }) => tick)).toEqual([900, 915]);
  });

  it("takes the measures of a new flock that is paused at the same tick", () => {
    const next = { tick: 0, metrics: { flocks: 2 } };
    expect(withReading(record([0]), next)).toEqual([next]);
  });
});
