import type { VNode } from "preact";
import { enWall } from "../../../text/en/wall.ts";
import { esWall } from "../../../text/es/wall.ts";
import { type Language, language, section } from "../../../text/language.ts";

export const WALL_TEXT = { en: enWall, es: esWall };
export const text = section(WALL_TEXT);

/** Nobody can switch a wall's language, so it speaks them all, the browser's first. */
export function languages(): Language[] {
  const others = (Object.keys(WALL_TEXT) as Language[]).filter((other) => other !== language.value);
  return [language.value, ...others];
}

export function InEveryLanguage({ say }: { say: (words: typeof enWall, lang: Language) => string }): VNode {
  return (
    <>
      {languages().map((lang) => (
        <span key={lang} class="translation" lang={lang}>
          {say(WALL_TEXT[lang], lang)}
        </span>
      ))}
    </>
  );
}
