import { describe, expect, it } from "vitest";
import { cleanName, generateName, isRude } from "../../../server/room/people/names.ts";

describe("names", () => {
  it.each(["李小龍", "نور\u200cالدین", "प्रिया", "<b>=1+1</b>", "👨‍👩‍👧‍👦".repeat(24)])("keeps %s", (name) => {
    expect(cleanName(name)).toBe(name);
  });

  it("drops control characters, direction overrides and extra spaces", () => {
    expect(cleanName("  a\u202e\u0000b \n\t c ")).toBe("ab c");
  });

  it.each(["", "   ", "\u200d\u200d", "\u3164", "\u2800"])("treats the invisible %j as no name", (name) => {
    expect(cleanName(name)).toBe("");
  });

  it("refuses marks stacked to spill over the screen", () => {
    expect(() => cleanName(`a${"\u0301".repeat(50)}`)).toThrow("24 characters");
  });

  it("generates a thousand and more distinct, polite names that fit", () => {
    const taken = new Set();
    while (taken.size < 1100) {
      const name = generateName(taken);
      expect([taken.has(name), isRude(name), cleanName(name)]).toEqual([false, false, name]);
      taken.add(name);
    }
  });
});
