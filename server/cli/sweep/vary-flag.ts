import { InvalidArgumentError } from "commander";
import { quote } from "../../../shared/files/nearest-word.ts";
import type { Axis } from "../../sim/sweep/plan.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Adds one `FIELD=1,2,3` to those given before it. */
export function addAxis(text: string, earlier: Axis[] = []): Axis[] {
  const [, field, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!field)
    throw new InvalidArgumentError("Expected a field and its values, such as weights.alignment=0,0.5,2.");
  const values = new Set<number>();
  for (const typed of list.split(",").map((each) => each.trim())) {
    if (!DECIMAL.test(typed))
      throw new InvalidArgumentError(`Expected numbers with commas between them, but got ${quote(typed)}.`);
    if (values.has(Number(typed)))
      throw new InvalidArgumentError(`${typed} is listed twice. A decimal takes a point, as in 0.5.`);
    values.add(Number(typed));
  }
  return [...earlier, { field, values: [...values] }];
}
