import { describe } from "vitest";

/** A `describe` that skips loudly when something is not installed, and fails where skips are forbidden. */
export function describeNeeding(what, found) {
  return (title, suite) => {
    if (found) return describe(title, suite);
    if (process.env.FLOCKROOM_NO_SKIP) throw new Error(`"${title}" needs ${what}`);
    process.stderr.write(`\nSKIPPED: "${title}" needs ${what}\n`);
    return describe.skip(title, suite);
  };
}
