import type { Plugin } from "vite";

const ANCHORS = [/^Reflection\.encode = function .*?^};$/ms, /^ {4}static BUFFER_SIZE = .*$/m];

/**
 * A page only decodes the room's state. Two assignments in Colyseus's schema library refer to the
 * encoder, and so keep the bundler from dropping it.
 */
export function withoutStateEncoder(): Plugin {
  return {
    name: "without-state-encoder",
    transform: {
      filter: { id: /@colyseus\/schema\/build\/index\.mjs$/ },
      handler(code) {
        const gone = ANCHORS.find((anchor) => !anchor.test(code));
        if (gone) this.error(`Expected the schema library to match ${gone}.`);
        return { code: ANCHORS.reduce((rest, anchor) => rest.replace(anchor, ""), code), map: null };
      },
    },
  };
}
