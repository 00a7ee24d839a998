import type { Translated } from "../../shared/protocol/lesson.ts";
import { classroom as en } from "./en/classroom.ts";
import { classroom as es } from "./es/classroom.ts";
import { language, section } from "./language.ts";

export const classText = section({ en, es });

/** A lesson brings its own translations, and may have only English. */
export function inLanguage(text: Translated): string {
  return text[language.value] ?? text.en;
}

/** As minutes and seconds. */
export function formatClock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}
