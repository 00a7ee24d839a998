import { randomInt } from "node:crypto";
import { NAME_LENGTH } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";

const QUALITIES =
  `Amber Bold Brave Breezy Bright Calm Clever Cloudy Coral Cosmic Daring Dawn Eager Fleet Frosty Gentle
  Golden Happy Jade Jolly Keen Lively Lucky Lunar Merry Misty Nimble Noble Polar Quiet Silver Sunny`.split(
    /\s+/,
  );
const BIRDS =
  `Avocet Condor Crane Curlew Dove Eagle Egret Falcon Finch Heron Ibis Jay Kestrel Kite Kiwi Lark Macaw
  Magpie Oriole Osprey Owl Pelican Plover Puffin Quetzal Raven Robin Sparrow Swan Swift Toucan Wren`.split(
    /\s+/,
  );

/** Enough for any real letter or emoji, but not for marks stacked to spill over the screen. */
const LONGEST_CHARACTER = 16;

const characters = new Intl.Segmenter();

/** The same for names that differ only in capitals, spaces or invisible characters. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, "")
    .toLowerCase();
}

/** A second Sam becomes "Sam 2". `taken` holds name keys. */
export function distinctName(name: string, taken: ReadonlySet<string>): string {
  if (!name || !taken.has(nameKey(name))) return name;
  const letters = Array.from(characters.segment(name), ({ segment }) => segment);
  for (let number = 2; ; number++) {
    const suffix = ` ${number}`;
    const numbered =
      letters
        .slice(0, NAME_LENGTH - suffix.length)
        .join("")
        .trimEnd() + suffix;
    if (!taken.has(nameKey(numbered))) return numbered;
  }
}

/** `taken` holds name keys. */
export function generateName(taken: ReadonlySet<string>): string {
  for (let attempt = 0; ; attempt++) {
    const pair = `${QUALITIES[randomInt(QUALITIES.length)]} ${BIRDS[randomInt(BIRDS.length)]}`;
    const name = attempt < 20 ? pair : `${pair} ${attempt}`;
    if (!taken.has(nameKey(name))) return name;
  }
}

/** Tidies a typed name. It comes back empty when nothing of it would show. */
export function cleanName(typed: string): string {
  const name = typed
    .normalize("NFC")
    .replace(/\s+/g, " ")
    // Joiners stay, since Persian, Indic scripts and emoji need them; direction overrides go.
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u200b\u2060]/gu, "")
    .trim();
  if (/^[\p{Default_Ignorable_Code_Point}\p{M} \u2800]*$/u.test(name)) return "";
  const seen = [...characters.segment(name)];
  if (seen.length > NAME_LENGTH || seen.some(({ segment }) => segment.length > LONGEST_CHARACTER)) {
    throw new Refusal("invalid-name", `A name may have at most ${NAME_LENGTH} characters.`);
  }
  return name;
}
