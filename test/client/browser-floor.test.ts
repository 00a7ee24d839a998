import { readdirSync, readFileSync } from "node:fs";
import { build } from "vite";
import { describe, expect, it } from "vitest";
import { missingBuiltIns, missingInCss, missingSyntax } from "../support/compatibility.ts";

/** A browser that ignores these loses nothing that a person needs. */
const HARMLESS_CSS = [
  // iOS has no cursor, no grip that resizes a box, and no forced colours.
  /^cursor/,
  /^resize$/,
  /forced-color/,
  // Polish.
  /^(accent-color|scrollbar-color|text-size-adjust|text-wrap|overscroll-behavior)$/,
  // The browser draws its own ring.
  /^:focus-visible$/,
  // The browser prints with its own margins.
  /^@page$/,
  // compat/dialog.css draws another.
  /^:backdrop$/,
];

/** By compat/polyfills.ts. */
const SUPPLIED = [".at()", ".findLast()", ".findLastIndex()", "Object.hasOwn"];

/** Each is used only after a test that it is there, unless a comment says otherwise. */
const GUARDED = {
  flockroom: ["AbortSignal.timeout", "navigator.vibrate"],
  preact: [".moveBefore()"],
  // Where it is missing, it only names a method "undefined".
  "@preact/signals-core": ["Symbol.dispose"],
  "dialog-polyfill": ["window.HTMLDialogElement"],
  phaser: [
    "navigator.getUserMedia",
    "navigator.vibrate",
    "document.fullscreenElement",
    "window.orientation",
    // Video, pointer lock and Matter's SVG paths, which the view never uses.
    ".requestVideoFrameCallback()",
    ".cancelVideoFrameCallback()",
    ".requestPointerLock()",
    "document.exitPointerLock",
    "document.pointerLockElement",
    /SVGPathSeg|getPathSegAtLength/,
  ],
};

const except = (found, allowed) =>
  found.filter((name) => !allowed.some((one) => (one instanceof RegExp ? one.test(name) : one === name)));

/** Methods of libraries that only share a name with one of the browser's. */
const NAMESAKES = [".dispose()", ".handle()", ".isVisible()"];

function inBuiltFiles(ending, find) {
  const files = readdirSync("dist/client/assets").filter((file) => file.endsWith(ending));
  expect(files.length).toBeGreaterThan(5);
  return files.flatMap((file) =>
    find(readFileSync(`dist/client/assets/${file}`, "utf8")).map((name) => `${file}: ${name}`),
  );
}

describe("the built pages ask nothing of the oldest supported browsers that they lack", () => {
  it("in styles", () => {
    expect(inBuiltFiles(".css", (source) => except(missingInCss(source), HARMLESS_CSS))).toEqual([]);
  });

  it("in syntax", () => {
    expect(inBuiltFiles(".js", missingSyntax)).toEqual([]);
  });

  it("in built-ins", async () => {
    // Only the bundler knows which package each piece of its output came from.
    const { output } = await build({ logLevel: "error", build: { write: false, minify: false } });
    const packages = {};
    for (const [id, { code }] of output.flatMap(({ modules }) => Object.entries(modules ?? {}))) {
      const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? "flockroom";
      packages[name] = [...(packages[name] ?? []), code ?? ""];
    }
    expect(Object.keys(packages)).toEqual(expect.arrayContaining(Object.keys(GUARDED)));
    const found = Object.entries(packages).flatMap(([name, sources]) =>
      except(missingBuiltIns(sources), [...SUPPLIED, ...NAMESAKES, ...(GUARDED[name] ?? [])]).map(
        (use) => `${name}: ${use}`,
      ),
    );
    expect(found).toEqual([]);
  });
});

describe("the check", () => {
  it.each([
    ["a{color:color-mix(in srgb,var(--a),red)}", "color-mix()"],
    ["a{--a:oklch(1 0 0)}", "oklch()"],
    ["a:not(:has(b)){top:0}", ":has"],
    ["a{height:calc(1dvh)}", "dvh"],
    ["a{translate:1px}", "translate"],
    ["a{overflow:clip}", "overflow: clip"],
    ["a{user-select:none}", "user-select"],
    ["@container (min-width:1px){a{top:0}}", "@container"],
    ["@media (width>1px){a{top:0}}", "range in @media"],
    ["a{& b{top:0}}", "nesting"],
  ])("finds %s", (source, name) => expect(missingInCss(source)).toEqual([name]));

  it.each([
    ["list.toReversed()", ".toReversed()"],
    ["map.values().filter(f)", ".filter()"],
    ["Object.groupBy(a, f)", "Object.groupBy"],
    ["structuredClone(a)", "structuredClone"],
    ["new OffscreenCanvas(1, 1)", "OffscreenCanvas"],
    ["pen.roundRect()", ".roundRect()"],
    ["crypto.randomUUID()", "crypto.randomUUID"],
    ["new Intl.Segmenter()", "Intl.Segmenter"],
  ])("finds %s", (source, name) => expect(missingBuiltIns([source])).toEqual([name]));

  it.each([
    ["RegExp(`(?<=a)b`)", "lookbehind"],
    ["/a/v", "flag v"],
    ["class A { static {} }", "static block"],
  ])("finds %s", (source, name) => expect(missingSyntax(source)).toEqual([name]));
});
