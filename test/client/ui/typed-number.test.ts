import { expect, it } from "vitest";
import { readNumber, showNumber } from "../../../client/ui/kit/typed-number.ts";

it.each([
  ["7,5", "es", 7.5],
  ["7,5", "en", 7.5],
  [" 7.5 ", "es", 7.5],
  [",5", "es", 0.5],
  ["0.005", "es", 0.005],
  ["−2,5", "es", -2.5],
  ["1,500", "es", 1.5],
  ["1,500", "en", 1500],
  ["1.500", "es", 1500],
  ["1.500,25", "en", 1500.25],
  ["1,000,000", "es", 1e6],
  ["10 000", "es", 10_000],
  ["1e-3", "en", 0.001],
  ...["", "fast", "7,5,1", "0x10", "Infinity"].map((typed) => [typed, "en", Number.NaN]),
])("reads %j in %s as %d", (typed, language, value) => expect(readNumber(typed, language)).toBe(value));

it("reads either mark as thousands in a field for whole numbers", () => {
  expect([readNumber("2,000", "es", true), readNumber("2.000", "en", true)]).toEqual([2000, 2000]);
});

it.each(["en", "es", "fr", "ar"])("reads back what it shows in %s", (language) => {
  for (const value of [0, 0.00005, 1.125, 125.125, 1500, 100_000]) {
    expect(readNumber(showNumber(value, language), language)).toBe(value);
  }
});
