import { printParseErrorCode, visit } from "jsonc-parser";
import { lineAndColumn, TextFlaw } from "./decode-text.ts";
import { figure } from "./fields.ts";
import { quote } from "./nearest-word.ts";

const DEEPEST = 32;
/** Twice what a list of 100,000 birds in 3D holds. Bytes alone do not bound memory: `{},` costs 20 times its size. */
const MOST_VALUES = 2_000_000;
const LENIENT = { allowTrailingComma: true };

const SYNTAX_ADVICE: Record<string, string> = {
  InvalidSymbol: 'Keys and text need straight double quotes ("), and numbers are written like 0.5',
  InvalidNumberFormat: "Numbers are written like 0.5",
  UnexpectedEndOfNumber: "Numbers are written like 0.5",
  PropertyNameExpected: "Expected a key in double quotes",
  ValueExpected: "Expected a value",
  ColonExpected: "Expected a colon",
  CommaExpected: "Expected a comma before this",
  CloseBraceExpected: "Expected a closing }",
  CloseBracketExpected: "Expected a closing ]",
  EndOfFileExpected: "Expected the end of the file",
  UnexpectedEndOfComment: "A comment is never closed with */",
  UnexpectedEndOfString: "Text must close with a double quote on the same line",
  InvalidEscapeCharacter: "A backslash in text is written \\\\",
  InvalidUnicode: "\\u needs four hexadecimal digits",
  InvalidCharacter: "A tab or other control character in text is written like \\t",
};
const NOT_UNICODE = "This is not UTF-8 or UTF-16 text. Save the file as UTF-8.";

interface Open {
  value: unknown[] | Record<string, unknown>;
  key: string;
  keyOffsets?: Map<string, number>;
}

/** Parses JSON with comments and trailing commas. Throws a TextFlaw at the first mistake. */
export function parseJsonText(text: string): unknown {
  const whole: unknown[] = [];
  const open: Open[] = [{ value: whole, key: "" }];
  let values = 0;

  function add(value: unknown, offset: number): void {
    if (++values > MOST_VALUES) throw new TextFlaw(`More than ${figure(MOST_VALUES)} values.`, offset);
    if (typeof value === "string" && value.includes("\uFFFD")) throw new TextFlaw(NOT_UNICODE, offset);
    const parent = open[open.length - 1];
    if (Array.isArray(parent.value)) parent.value.push(value);
    else parent.value[parent.key] = value;
  }

  function begin(value: Open["value"], offset: number): void {
    if (open.length > DEEPEST) throw new TextFlaw(`Nested more than ${DEEPEST} deep.`, offset);
    add(value, offset);
    open.push({ value, key: "" });
  }

  function name(key: string, offset: number): void {
    const parent = open[open.length - 1];
    parent.keyOffsets ??= new Map();
    const first = parent.keyOffsets.get(key);
    if (first !== undefined) {
      throw new TextFlaw(
        `${quote(key)} is given twice; the first is at ${lineAndColumn(text, first)}.`,
        offset,
      );
    }
    if (key === "__proto__") throw new TextFlaw(`Unknown key ${quote(key)}.`, offset);
    parent.keyOffsets.set(key, offset);
    parent.key = key;
  }

  function fail(code: number, offset: number, length: number): never {
    const found = text.slice(offset, offset + length);
    if (found.includes("\uFFFD") || found.includes("\0")) throw new TextFlaw(NOT_UNICODE, offset);
    if (values === 0 && found === "") throw new TextFlaw("The file is empty.", offset);
    const advice = SYNTAX_ADVICE[printParseErrorCode(code)] ?? "This is not JSON";
    throw new TextFlaw(`${advice}; found ${found ? quote(found) : "the end of the file"}.`, offset);
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty: name,
      onLiteralValue: add,
      onError: fail,
    },
    LENIENT,
  );
  return whole[0];
}

/** Where the value at `path` starts, or its key; for a missing one, where its nearest parent does. */
export function offsetOfPath(text: string, path: readonly PropertyKey[], ofKey: boolean): number {
  let found = 0;
  /** Returning false skips whatever is inside. */
  function reach(offset: number, here: readonly PropertyKey[]): boolean {
    const onPath = here.every((step, depth) => step === path[depth]);
    if (onPath && !(ofKey && here.length === path.length)) found = offset;
    return onPath;
  }
  const onValue = (
    offset: number,
    _length: number,
    _line: number,
    _column: number,
    here: () => PropertyKey[],
  ): boolean => reach(offset, here());
  visit(
    text,
    {
      onObjectBegin: onValue,
      onArrayBegin: onValue,
      // The visitor stops skipping only when it has an end to report.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_value, ...place) => onValue(...place),
      onObjectProperty: (key, offset, _length, _line, _column, here) => {
        if (key === path[here().length]) found = offset;
      },
    },
    LENIENT,
  );
  return found;
}
