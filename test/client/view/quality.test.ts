import { describe, expect, it } from "vitest";
import { Quality } from "../../../client/view/quality.ts";

function run({ webgl = true, birds, seconds, frameMs }) {
  const asked = [];
  const quality = new Quality(webgl, (fewer) => asked.push(fewer));
  for (let now = 0; now < seconds * 1000; now += frameMs(now))
    quality.record(frameMs(now), Math.min(asked.at(-1) ?? birds, birds));
  return { asked, quality };
}

describe("quality", () => {
  it("gives up birds, decoration and sharpness on a device that stays slow", () => {
    const { asked, quality } = run({ birds: 10_000, seconds: 60, frameMs: () => 100 });
    expect(asked).toEqual([5120, 2560, 2048]);
    expect(quality.decoration).toBe(false);
    expect(quality.pixelRatio(3, 390, 844)).toBe(1);
  });

  it("gives up nothing for a passing stall or for 30 frames a second", () => {
    const { asked, quality } = run({
      birds: 10_000,
      seconds: 60,
      frameMs: (now) => (now > 9000 && now < 12_000 ? 900 : 33),
    });
    expect(asked).toEqual([]);
    expect(quality.decoration).toBe(true);
    expect(quality.pixelRatio(3, 390, 844)).toBe(3);
  });

  it("wins everything back when a slow spell is over", () => {
    const { asked, quality } = run({
      birds: 4000,
      seconds: 700,
      frameMs: (now) => (now < 30_000 ? 100 : 16),
    });
    expect(asked.map((birds) => Math.min(birds, 4000))).toEqual([2048, 4000]);
    expect(quality.decoration).toBe(true);
    expect(quality.pixelRatio(3, 390, 844)).toBe(3);
  });

  it("asks once, at once, for fewer birds without WebGL", () => {
    expect(run({ webgl: false, birds: 10_000, seconds: 1, frameMs: () => 16 }).asked).toEqual([1024]);
  });
});
