import type { Refused } from "../../shared/protocol/refusals.ts";
import { section } from "./sections.ts";

/** The section that every page has. */
export const t = section("core");

/** For these the server's own words name the file, the place or the limit, which no catalogue can. */
const DETAILED = /^(invalid-.*|.*-limit|too-large|role-full|server-full|not-now|storage-failed)$/;

/** Without a refusal, the server never answered. */
export function explain(refusal: Refused | undefined): string {
  if (!refusal) return t().link.unreachable;
  const { reason, message } = refusal;
  const known = t().refusals[reason];
  return known && DETAILED.test(reason) ? `${known} (${message})` : (known ?? message);
}
