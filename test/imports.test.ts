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

/** Each folder of `server/room` may import only those after it. */
const ROOM_FOLDERS = [
  "hosting",
  "transport",
  "session",
  "features",
  "messages",
  "scene",
  "voting",
  "people",
  "flock",
  "stream",
  "core",
];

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

const local = imports
  .filter(({ target }) => target.startsWith("."))
  .map(({ file, target }) => ({ file, path: posix.join(posix.dirname(file), target) }));

/** Each circle as the chain of files that closes it. */
function circlesIn(arrows) {
  const circles = [];
  const done = new Set();
  const visit = (file, chain) => {
    if (chain.includes(file)) circles.push([...chain.slice(chain.indexOf(file)), file].join(" -> "));
    else if (!done.has(file)) {
      for (const arrow of arrows) if (arrow.file === file) visit(arrow.path, [...chain, file]);
      done.add(file);
    }
  };
  for (const { file } of arrows) visit(file, []);
  return circles;
}

function againstRoomOrder(arrows) {
  const rank = (path) => ROOM_FOLDERS.indexOf(path.split("/")[2]);
  return arrows.filter(
    ({ file, path }) =>
      [file, path].every((end) => end.startsWith("server/room/")) &&
      (rank(file) < 0 || rank(path) < rank(file)),
  );
}

describe("imports", () => {
  it("point one way", () => {
    expect(local.length).toBeGreaterThan(500);
    const wrong = local.filter(({ file, path }) => {
      const from = layerOf(file);
      // The browser's storage is the one thing beside the layers that client/net needs.
      return path !== "client/storage.ts" && ![from, ...MAY_IMPORT[from]].includes(layerOf(path));
    });
    expect(wrong).toEqual([]);
  });

  it("never go in a circle, types included", () => {
    expect(circlesIn(local)).toEqual([]);
    const back = { file: "server/room/core/seat.ts", path: "server/room/core/events.ts" };
    expect(circlesIn([...local, back])).not.toEqual([]);
  });

  it("follow the order of the room's folders", () => {
    expect(readdirSync("server/room").sort()).toEqual([...ROOM_FOLDERS].sort());
    expect(againstRoomOrder(local)).toEqual([]);
    const upwards = { file: "server/room/people/seats.ts", path: "server/room/voting/tally.ts" };
    expect(againstRoomOrder([upwards])).toEqual([upwards]);
  });

  it("bring a page only the types of modules that need zod", () => {
    const withSchemas = /^import (?!type )[^;]*protocol\/(client-messages|join|schemas)\.ts"/m;
    const pages = new Set(local.flatMap(({ file }) => (file.startsWith("client/") ? file : [])));
    expect([...pages].filter((file) => withSchemas.test(readFileSync(file, "utf8")))).toEqual([]);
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

it("no folder of the server has more than 15 loose files", () => {
  const folders = readdirSync("server", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => entry.parentPath);
  const crowded = (folder) => folders.filter((other) => other === folder).length > 15;
  expect([...new Set(folders)].filter(crowded)).toEqual([]);
});
