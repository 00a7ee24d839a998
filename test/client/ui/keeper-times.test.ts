import { expect, it } from "vitest";
import { dayBefore, formatDuration, hoursOf } from "../../../client/ui/exhibit/keeper/times.ts";

it("sorts visits into the hours of the keeper's own day, across the turn of a year", () => {
  const visits = [
    { hour: new Date(2030, 11, 31, 23).getTime(), visits: 4 },
    { hour: new Date(2031, 0, 1, 0).getTime(), visits: 7 },
  ];
  const now = new Date(2031, 0, 1, 9);
  expect(hoursOf(visits, dayBefore(now, 0))).toEqual([7, ...Array(23).fill(0)]);
  expect(hoursOf(visits, dayBefore(now, 1))).toEqual([...Array(23).fill(0), 4]);
  expect(hoursOf([], now)).toEqual(Array(24).fill(0));
});

it("says a duration in a fitting unit, and none below zero when clocks disagree", () => {
  expect([-5, 90, 120, 30 * 3600, 3 * 86_400].map(formatDuration)).toEqual([
    "0 seconds",
    "90 seconds",
    "2 minutes",
    "30 hours",
    "3 days",
  ]);
});
