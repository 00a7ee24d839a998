// The small schemas that messages, join options and stored recordings have in common.
import { z } from "zod";
import { byRule, MAX_WEIGHT } from "../scenario/weights.ts";
import { Refusal, type RefusalReason } from "./refusals.ts";

export const id = z.string().max(64);
export const blocks = z.int().min(0).optional();
export const headcount = z.int().min(0).max(0xffff);
export const weights = z.strictObject(byRule(() => z.number().min(0).max(MAX_WEIGHT)));
/** A place in a recording, in frames. */
export const position = z
  .int()
  .min(0)
  .max(2 ** 30);

/** The input as the schema reads it. Throws a refusal that names the first fault. */
export function checked<T>(schema: z.ZodType<T>, input: unknown, reason: RefusalReason): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Refusal(reason, [...(path.length ? [path.join(".")] : []), message].join(": ").slice(0, 300));
}
