import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { readDocument } from "../../../shared/files/document.ts";
import { fields, list, numberIn } from "../../../shared/files/fields.ts";
import { SCENARIO_FILE_BYTES } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";

const schema = fields({
  title: z.string(),
  marks: list(numberIn({ min: 0, max: 9 }), 0, 100, "a few marks"),
});
const read = (content, format = schema) =>
  readDocument(Buffer.from(content), "a.json", format, "invalid-request");
const value = { title: "Gänse // 雁", marks: [1, 2] };
const clean = JSON.stringify(value, null, 1);

describe("a file as people save it", () => {
  it.each([
    ["a byte-order mark", `\uFEFF${clean}`],
    ["UTF-16", Buffer.from(`\uFEFF${clean}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${clean}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(clean, "utf16le")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["comments", `// ours\n${clean.replace("[", "[ /* two */")}`],
    [
      "a comment in a legacy code page",
      Buffer.concat([Buffer.from("// café\n", "latin1"), Buffer.from(clean)]),
    ],
    ["trailing commas", clean.replace("2\n ]", "2,\n ],")],
  ])("reads the same with %s", (_, content) => {
    expect(read(content)).toEqual(value);
  });

  it.each([
    ["", "a.json:1:1: The file is empty."],
    ['{\r\n"title": "a"\r\n"marks": []}', "a.json:3:1: Expected a comma"],
    ["{\n“title”: 1}", "a.json:2:1: Keys and text need straight double quotes"],
    ['{"title": "a", "marks": [1', "Expected a closing ]"],
    ['{"title": "a",\n "title": "b"}', 'a.json:2:2: "title" is given twice; the first is at 1:2.'],
    ['{"__proto__": {"title": "a"}}', 'a.json:1:2: Unknown key "__proto__"'],
    ['{"titel": "a", "marks": []}', 'a.json:1:2: Unknown key "titel". Did you mean "title"?'],
    [
      '{"title": "a", "marks": [1,\n 1e999]}',
      "a.json:2:2: marks[1]: Expected a number from 0 to 9, but got Infinity.",
    ],
    [
      Buffer.from('{"title": "café", "marks": []}', "latin1"),
      "a.json:1:11: This is not UTF-8 or UTF-16 text.",
    ],
  ])("names the place and the cause, case %#", (content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it("refuses what is too deep, too long or too large", () => {
    expect(() => read("[".repeat(1_000_000))).toThrow("a.json:1:33: Nested more than 32 deep.");
    expect(() => read(`[${"0,".repeat(2_000_000)}]`)).toThrow("More than 2,000,000 values.");
    expect(() => read(`{"title": "a", "marks": [${"-1,".repeat(5000)}]}`)).toThrow(
      /^[^\n]*a list of 5,000\.$/,
    );
    expect(() => read(Buffer.alloc(SCENARIO_FILE_BYTES + 1, " "))).toThrow("limit of 32 MB");
  });

  it("agrees with JSON.parse on plain JSON", () => {
    const plain = fc.json().filter((text) => !text.includes("__proto__"));
    fc.assert(
      fc.property(plain, (text) => void expect(read(text, z.unknown())).toEqual(JSON.parse(text))),
      { seed: 1, numRuns: 300 },
    );
  });

  it("is read or refused however it is damaged", () => {
    fc.assert(
      fc.property(fc.nat(clean.length), fc.nat(5), fc.uint8Array({ maxLength: 5 }), (at, lost, noise) => {
        const bytes = Buffer.from(clean);
        try {
          read(Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + lost)]));
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
          expect(error.message).toMatch(/^a\.json:\d+:\d+: /);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
