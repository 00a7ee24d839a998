import { z } from "zod";
import type { Translated } from "../../../../../shared/protocol/lesson.ts";
import { eventsOf } from "../../../../store/history.ts";
import type { Database } from "../../../../store/tables.ts";

/** An uploaded recording may hold anything in a detail, so whatever is built from one is checked first. */
export const translated = z
  .object({ en: z.string().max(2000) })
  .catchall(z.string().max(2000)) satisfies z.ZodType<Translated>;
export const stepNumber = z.int().min(1);

/** A stored event, with where the class was when it happened. */
export interface Entry {
  at: number;
  position: number;
  kind: string;
  detail: Record<string, unknown>;
  /** The first release recorded the steps of a lesson, but neither its title nor its end. */
  lesson?: Translated;
  /** Counts from 1. */
  step?: number;
  /** People are numbered as they first appear in any event, so every sheet gives them the same number. */
  participant?: number;
}

/** The events of the wanted kinds, in order. */
export async function* entriesOf(
  db: Database,
  code: string,
  wanted: (kind: string) => boolean,
): AsyncGenerator<Entry> {
  const numbers = new Map<unknown, number>();
  let lesson: Entry["lesson"];
  let step: Entry["step"];
  for await (const { at, position, kind, detail: json } of eventsOf(db, code)) {
    if (kind === "metrics" && !wanted(kind)) continue;
    const detail = JSON.parse(json);
    if (kind === "lesson") [lesson, step] = [translated.safeParse(detail.title).data, undefined];
    if (kind === "step") step = stepNumber.safeParse(detail.step).data;
    if (detail.seat !== undefined && !numbers.has(detail.seat)) numbers.set(detail.seat, numbers.size + 1);
    if (wanted(kind))
      yield { at, position, kind, detail, lesson, step, participant: numbers.get(detail.seat) };
  }
}
