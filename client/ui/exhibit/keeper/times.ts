import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import { language } from "../../../text/language.ts";

const UNITS = [
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
  ["second", 1],
] as const;

/** In the largest unit of which there are at least two. */
export function formatDuration(seconds: number): string {
  const [unit, size] = UNITS.find(([, length]) => seconds >= 2 * length) ?? UNITS[3];
  const format = new Intl.NumberFormat(language.value, { style: "unit", unit, unitDisplay: "long" });
  return format.format(Math.max(Math.floor(seconds / size), 0));
}

export function formatMoment(time: Date | number, parts: Intl.DateTimeFormatOptions): string {
  return new Date(time).toLocaleString(language.value, parts);
}

export function dayBefore(now: Date, days: number): Date {
  return new Date(now.getFullYear(), now.getMonth(), now.getDate() - days);
}

/** The visits of one day by this device's clock, in 24 hours even on a day when the clocks change. */
export function hoursOf(visits: ExhibitStatus["visits"], day: Date): number[] {
  const hours = Array<number>(24).fill(0);
  for (const row of visits) {
    const start = new Date(row.hour);
    if (start.toDateString() === day.toDateString()) hours[start.getHours()] += row.visits;
  }
  return hours;
}
