import { SCENARIO_HTTP_BYTES } from "../../../../shared/protocol/limits.ts";
import type { Draft } from "./draft.ts";
import { playable } from "./playable.ts";

/** Indented for people, unless that would make it too large to load. */
export function lessonFile(draft: Draft): Blob {
  const { lesson } = playable(draft);
  const written = (indent: number): Blob =>
    new Blob([JSON.stringify(lesson, null, indent), "\n"], { type: "application/json" });
  const indented = written(2);
  return indented.size <= SCENARIO_HTTP_BYTES ? indented : written(0);
}

export function fileName(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["lesson"];
  return `${words.join("-")}.json`;
}
