import { type Stringifier, stringify } from "csv-stringify";

/** What a spreadsheet would take for a formula, a number, a date or a truth value. */
const NOT_PLAIN_TEXT = /^\s*[=+\-@\t\r＝＋－＠]|^[\s\d.,:/%$€£()e+-]*\d[\s\d.,:/%$€£()e+-]*$|^(true|false)$/i;

/** CSV that Excel opens as UTF-8, with times that it reads as times and text that stays text. */
export function spreadsheetCsv(): Stringifier {
  return stringify({
    bom: true,
    record_delimiter: "windows",
    // Where the list separator is a semicolon, an unquoted one would start a cell of its own.
    quoted_match: /[;\t\r\n]/,
    cast: {
      string: (text) => (NOT_PLAIN_TEXT.test(text) ? `'${text}` : text),
      date: (date) => date.toISOString().slice(0, 19).replace("T", " "),
      boolean: (value) => (value ? "yes" : "no"),
    },
  });
}
