import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };

/** What each layer may import, besides itself. */
const MAY_IMPORT = {
  shared: [],
  "server/sim": ["shared"],
  "server/store": ["shared"],
  "server/room": ["server/sim", "server/store", "shared"],
  "server/http": ["server/room", "server/sim", "server/store", "shared"],
  "server/cli": ["server/http", "server/room", "server/sim", "server/store", "shared"],
  "client/net": ["shared"],
  "client/view": ["shared"],
  client: ["client/net", "client/view", "shared"],
};

const layerOf = (path) => Object.keys(MAY_IMPORT).find((layer) => path.startsWith(`${layer}/`));
const packageOf = (target) => /^(@[^/]+\/)?[^/]+/.exec(target)[0];

const imports = ["shared", "server", "client"]
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file.replaceAll("\\", "/")}`),
  )
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)].map(
      ([, target]) => ({ file, target }),
    ),
  );

describe("imports", () => {
  it("point one way", () => {
    const local = imports.filter(({ target }) => target.startsWith("."));
    expect(local.length).toBeGreaterThan(500);
    const wrong = local.filter(({ file, target }) => {
      const path = posix.join(posix.dirname(file), target);
      const from = layerOf(file);
      // The browser's storage is the one thing beside the layers that client/net needs.
      return path !== "client/storage.ts" && ![from, ...MAY_IMPORT[from]].includes(layerOf(path));
    });
    expect(wrong).toEqual([]);
  });

  it("keep Node out of shared code and the client", () => {
    expect(imports.filter(({ file, target }) => !file.startsWith("server/") && isBuiltin(target))).toEqual(
      [],
    );
  });

  it("need exactly the packages that an installation brings", () => {
    const needed = imports
      .filter(
        ({ file, target }) => !file.startsWith("client/") && !target.startsWith(".") && !isBuiltin(target),
      )
      .map(({ target }) => packageOf(target));
    // The SDK is for the example, and for programs like it.
    expect([...new Set([...needed, "@colyseus/sdk"])].sort()).toEqual(
      Object.keys(manifest.dependencies).sort(),
    );
  });
});
