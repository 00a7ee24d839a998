import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

/** The oldest browsers that the pages work in. The build, its check and the notice for older ones read this. */
export const BROWSER_FLOOR = { Safari: 15, Chrome: 100, Firefox: 100 } as const;

const { Safari, Chrome, Firefox } = BROWSER_FLOOR;

export const BUILD_TARGETS = [`safari${Safari}`, `ios${Safari}`, `chrome${Chrome}`, `firefox${Firefox}`];

/** Ships the script that tells a browser that it is too old, just as it is written, to run before any module. */
export function browserCheck(): Plugin {
  const name = "check-browser.js";
  return {
    name: "browser-check",
    buildStart() {
      const source = readFileSync(new URL(`../client/compat/${name}`, import.meta.url));
      this.emitFile({ type: "asset", name, source });
    },
    transformIndexHtml(html, { bundle = {} }) {
      const file = Object.values(bundle).find((each) => each.type === "asset" && each.names.includes(name));
      const first = '<script type="module"';
      return html.replace(first, `<script defer src="./${file?.fileName}"></script>\n    ${first}`);
    },
  };
}
