export const CODE_LENGTH = 6;

/** Crockford's base 32 without vowels, so that a code neither misreads nor spells a word. */
export const CODE_ALPHABET = "0123456789BCDFGHJKMNPQRSTVWXZ";

/** Reads a code as people type it: any case, spaces and dashes, O for 0, and I or L for 1. */
export function normaliseCode(typed: string): string {
  return typed
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[\s\p{Pd}._]/gu, "")
    .replace(/O/g, "0")
    .replace(/[IL]/g, "1");
}
