import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FrameDecoder } from "../../../shared/codec/decoder.ts";

// Recordings hold frames like these, so neither the file nor the digest may ever change.
test("stored version 1 frames, 2D wrapped and then 3D, decode to the very same numbers", () => {
  const lines = readFileSync(new URL("version-1.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const decoder = new FrameDecoder();
  const digest = createHash("sha256");
  for (const line of lines) {
    const { birds, avatars } = decoder.decode(Buffer.from(line, "base64"));
    for (const { x, vx, y, vy, z, vz, tag, jumps } of [birds, avatars]) {
      for (const column of [x, vx, y, vy, z, vz, tag, jumps]) digest.update(column);
    }
  }
  expect(digest.digest("hex")).toBe("c159bd5371c2b71603f65b11367f31417e5bf5e1e515e7c4c98da45b60f66ffa");
});
