import type { Draft, Place } from "./draft.ts";
import { finished, textAt, textPlaces } from "./texts.ts";

/** A text that the teacher has to mend before the lesson can start. */
export interface Mistake extends Place {
  /** By how many characters it is too long, or 0 if it is empty. */
  excess: number;
}

export function mistakesIn(draft: Draft): Mistake[] {
  return textPlaces(draft).flatMap(({ longest, required, ...place }) => {
    const text = finished(textAt(draft, place));
    if (!text) return required ? [{ ...place, excess: 0 }] : [];
    const excess = Math.max(...Object.values(text).map(({ length }) => length)) - longest;
    return excess > 0 ? [{ ...place, excess }] : [];
  });
}
