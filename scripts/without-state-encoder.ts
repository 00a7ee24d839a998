import type { Plugin } from "vite";

const ENCODE_REFLECTION = /^Reflection\.encode = function .*?^};$/ms;

/**
 * A page only decodes the room's state. One assignment in Colyseus's schema library refers to the
 * encoder, and so keeps the bundler from dropping it.
 */
export function withoutStateEncoder(): Plugin {
  return {
    name: "without-state-encoder",
    transform: {
      filter: { id: /@colyseus\/schema\/build\/index\.mjs$/ },
      handler(code) {
        if (!ENCODE_REFLECTION.test(code)) this.error("Expected an assignment to Reflection.encode.");
        return { code: code.replace(ENCODE_REFLECTION, ""), map: null };
      },
    },
  };
}
