import { z } from "zod";
import { SCENARIO_FILE_BYTES } from "../protocol/limits.ts";
import { Refusal, type RefusalReason } from "../protocol/refusals.ts";
import { decodeText, lineAndColumn, TextFlaw } from "./decode-text.ts";
import { MOST_FLAWS } from "./fields.ts";
import { offsetOfPath, parseJsonText } from "./json-text.ts";

type Issue = z.core.$ZodIssue;

function refusalFor(issues: Issue[], reason: RefusalReason, placeOf: (issue: Issue) => string): Refusal {
  // A misspelt key comes first, since it is the cause of the "missing" one beside it.
  const unknownKeys = issues.filter(({ code }) => code === "unrecognized_keys");
  const shown = [...new Set([...unknownKeys, ...issues])].slice(0, MOST_FLAWS);
  const lines = shown.map((issue) => {
    const path = z.core.toDotPath(issue.path);
    return `${placeOf(issue)}${path && `${path}: `}${issue.message}`;
  });
  const [first] = shown;
  const ownReason: RefusalReason | undefined = first.code === "custom" ? first.params?.reason : undefined;
  return new Refusal(ownReason ?? reason, [...new Set(lines)].join("\n"));
}

/**
 * Checks a value, or throws a Refusal with a line for each mistake. A custom issue may give a reason of its
 * own as `params.reason`.
 */
export function checkDocument<Value>(input: unknown, schema: z.ZodType<Value>, reason: RefusalReason): Value {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw refusalFor(result.error.issues, reason, () => "");
}

/** As `checkDocument`, for a JSON file as people save it; each mistake also gets its file, line and column. */
export function readDocument<Value>(
  bytes: Uint8Array,
  fileName: string,
  schema: z.ZodType<Value>,
  reason: RefusalReason,
): Value {
  if (bytes.length > SCENARIO_FILE_BYTES) {
    throw new Refusal(
      "too-large",
      `${fileName}: Larger than the limit of ${SCENARIO_FILE_BYTES / 2 ** 20} MB.`,
    );
  }
  const text = decodeText(bytes);
  const place = (offset: number): string => `${fileName}:${lineAndColumn(text, offset)}: `;
  let input: unknown;
  try {
    input = parseJsonText(text);
  } catch (error) {
    throw error instanceof TextFlaw ? new Refusal(reason, place(error.offset) + error.message) : error;
  }
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw refusalFor(result.error.issues, reason, (issue) =>
    place(
      issue.code === "unrecognized_keys"
        ? offsetOfPath(text, [...issue.path, issue.keys[0]], true)
        : offsetOfPath(text, issue.path, false),
    ),
  );
}
