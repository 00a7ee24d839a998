import { type Stringifier, stringify } from "csv-stringify";

const FORMULA_OR_ERROR = /^\s*[=+\-@#]|^[\t\r]/;
const TRUTH_VALUE = /^\s*(true|false|verdadero|falso|verdadeiro|vero|wahr|falsch|vrai|faux|waar|onwaar)\s*$/i;
const DIGITS_AND_SIGNS = /^[\s\d.,:/%\p{Sc}()+-]*$/u;

/** A spreadsheet reads dates in its own language, whatever the file's. */
const MONTHS = ["en", "es", "pt", "it", "de", "fr", "nl"].flatMap((language) => {
  const format = new Intl.DateTimeFormat(language, { month: "long" });
  return Array.from({ length: 12 }, (_, month) => format.format(new Date(2001, month, 15)).toLowerCase());
});
/** The other words that a date, a time or an exponent may hold. */
const DATE_WORDS = ["a", "p", "m", "am", "pm", "t", "z", "e", "de", "mrz", "mrt", "set"];

function isDateWord(word: string): boolean {
  return DATE_WORDS.includes(word) || (word.length >= 3 && MONTHS.some((month) => month.startsWith(word)));
}

/** Whether a spreadsheet would take it for a formula, a truth value, a number or a date, such as "MAR1". */
function wouldBeConverted(typed: string): boolean {
  const text = typed.normalize("NFKC").toLowerCase();
  if (FORMULA_OR_ERROR.test(text) || TRUTH_VALUE.test(text)) return true;
  if (!/\d/.test(text) || !DIGITS_AND_SIGNS.test(text.replace(/\p{L}+/gu, ""))) return false;
  return (text.match(/\p{L}+/gu) ?? []).every(isDateWord);
}

/** CSV that Excel opens as UTF-8, with times that it reads as times and text that stays text. */
export function spreadsheetCsv(): Stringifier {
  return stringify({
    bom: true,
    record_delimiter: "windows",
    // Where the list separator is a semicolon, an unquoted one would start a cell of its own.
    quoted_match: /[;\t\r\n]/,
    cast: {
      string: (text) => (wouldBeConverted(text) ? `'${text}` : text),
      date: (date) => date.toISOString().slice(0, 19).replace("T", " "),
      boolean: (value) => (value ? "yes" : "no"),
    },
  });
}
