import type { VNode } from "preact";
import { language, rankLanguages } from "../../../text/language.ts";
import { download, hasText } from "../../../text/sections.ts";
import { wallText } from "../../../text/wall.ts";

/** More lines than this would hide the flock. */
const MOST_LANGUAGES = 3;
const SECTIONS = ["wall", "served"] as const;

/** Nobody can switch a wall's language, so it shows several, in the order that its browser prefers. */
const wanted = (): string[] =>
  rankLanguages([language.value, ...navigator.languages]).slice(0, MOST_LANGUAGES);

/** A language that does not arrive is left out. */
export function downloadOtherLanguages(): void {
  for (const tag of wanted()) for (const name of SECTIONS) download(name, tag).catch(() => {});
}

export function languages(): string[] {
  const arrived = wanted().filter((tag) => SECTIONS.every((name) => hasText(name, tag)));
  return arrived.length > 0 ? arrived : [language.value];
}

export function InEveryLanguage({
  say,
}: {
  say: (words: ReturnType<typeof wallText>, lang: string) => string;
}): VNode {
  return (
    <>
      {languages().map((lang) => (
        <span key={lang} class="translation" lang={lang}>
          {say(wallText(lang), lang)}
        </span>
      ))}
    </>
  );
}
