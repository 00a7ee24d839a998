/** As a field shows it: with the language's decimal mark, and no separator of thousands to misread. */
export function showNumber(value: number, language: string): string {
  return value.toLocaleString(language, {
    maximumSignificantDigits: 6,
    useGrouping: false,
    numberingSystem: "latn",
  });
}

/**
 * Reads what a person typed, or gives NaN. Keyboards and habits differ, so a comma and a point both mark
 * decimals. They separate thousands only in a number such as 1,500, and only where that is the language's
 * way or the field takes whole numbers.
 */
export function readNumber(typed: string, language: string, integer = false): number {
  const text = typed.normalize("NFKC").replace(/\s/g, "").replace("−", "-");
  const [, separator, decimalMark] =
    /^-?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/.exec(text) ?? [];
  const grouped =
    separator &&
    (integer ||
      decimalMark ||
      text.split(separator).length > 2 ||
      !showNumber(0.5, language).includes(separator));
  const plain = (grouped ? text.replaceAll(separator, "") : text).replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}
