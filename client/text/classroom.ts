import type { Translated } from "../../shared/protocol/lesson.ts";
import { closestTag, language } from "./language.ts";
import { section } from "./sections.ts";

export const classText = section("classroom");

/** A lesson brings its own translations, and may have only English. */
export function inLanguage(text: Translated): string {
  return text[closestTag(language.value, Object.keys(text)) ?? "en"];
}

/** As minutes and seconds. */
export function formatClock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}
