import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import released from "../../fixtures/released/flights.json" with { type: "json" };
import { fly, start } from "./flights.ts";

// Each is a digest of the birds after 40 ticks of release 4445eb1.
it.each(Object.entries(released))(
  "%s flies bit for bit as released while nobody takes part",
  (preset, digest) => {
    const birds = fly(start(PRESETS[preset].scenario), 40).birds();
    expect(createHash("sha256").update(JSON.stringify(birds)).digest("hex").slice(0, 16)).toBe(digest);
  },
);
