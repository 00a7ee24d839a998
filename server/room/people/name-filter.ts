import { resolveConfusablesTransformer, resolveLeetSpeakTransformer } from "obscenity";
import { ALSO_NAMES, COMPANIONS, STEMS, WORDS } from "./rude-words.ts";

/** An asterisk may stand for a vowel. */
const anyOf = (words: string[]): string => `(?:${words.join("|").replace(/[aeiou]/g, "[$&*]")})`;

const STEM = new RegExp(anyOf(STEMS));
const COMPANION = anyOf(COMPANIONS);
/** Names are full of short syllables such as "la" and "de", so those do not count within a word. */
const AFFIX = anyOf(COMPANIONS.filter((word) => word.length > 2));
const RUDE = `${anyOf(WORDS)}s?`;
const EITHER = `${anyOf([...WORDS, ...ALSO_NAMES])}s?`;
const RUDE_WORD = new RegExp(`^(?:${RUDE}|${AFFIX}+${EITHER}${AFFIX}*|${EITHER}(?:${AFFIX}|${EITHER})+)$`);
const DOUBTFUL_WORD = new RegExp(`^${anyOf(ALSO_NAMES)}s?$`);
const COMPANION_WORD = new RegExp(`^${COMPANION}$`);

const lookalikes = resolveConfusablesTransformer();
const leetspeak = resolveLeetSpeakTransformer();

function resolve(text: string, characters: RegExp, { transform }: typeof lookalikes): string {
  return text.replace(characters, (character) => {
    const code = character.codePointAt(0) as number;
    return String.fromCodePoint(transform(code) ?? code);
  });
}

/** The ways to read a name: with and without its digits as letters, its capitals as breaks, and so on. */
function readings(name: string): string[] {
  const bare = name
    .normalize("NFKD")
    .replace(/(?<![nN])\u0303|(?!\u0303)[\p{M}\p{Default_Ignorable_Code_Point}]/gu, "")
    .normalize("NFC");
  // A name wholly in another script is not in disguise.
  const plain = /[a-z]/i.test(bare) ? resolve(bare, /[^ -~ñÑ]/gu, lookalikes) : bare;
  return [plain, plain.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")]
    .map((text) => text.toLowerCase())
    .flatMap((text) => [text, resolve(text.replaceAll("!", "i"), /[\d@$]/g, leetspeak)])
    .flatMap((text) => ["$1", "$1$1"].map((kept) => text.replace(/(.)\1{2,}/gu, kept)));
}

/** Letters that are spelt out one by one make one word. */
function wordsOf(text: string): string[] {
  const spaced = (text.match(/\p{L}+(?:\*\p{L}+)*/gu) ?? []).join(" ");
  return spaced.replace(/(?<!\S)\S(?: \S){2,}(?!\S)/gu, (letters) => letters.replaceAll(" ", "")).split(" ");
}

/** Judges whole words, since real names hold rude ones by chance: Annalise, Harshit, Cummings. */
export function isRude(name: string): boolean {
  return readings(name).some((text) => {
    const words = wordsOf(text);
    if (words.some((word) => STEM.test(word) || RUDE_WORD.test(word))) return true;
    const others = words.filter((word) => !DOUBTFUL_WORD.test(word));
    return others.length < words.length && others.every((word) => COMPANION_WORD.test(word));
  });
}
