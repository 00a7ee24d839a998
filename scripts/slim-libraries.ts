import type { Plugin } from "vite";

interface Edit {
  file: RegExp;
  find: RegExp;
  put: string;
}

const SCHEMA = /@colyseus\/schema\/build\/index\.mjs$/;

const EDITS: Edit[] = [
  // A page only decodes the room's state. These two assignments keep the bundler from dropping the encoder.
  { file: SCHEMA, find: /^Reflection\.encode = function .*?^};$/ms, put: "" },
  { file: SCHEMA, find: /^ {4}static BUFFER_SIZE = .*$/m, put: "" },
  // It would compile a reader with eval, which the content security policy reports as a violation.
  { file: /msgpackr\/unpack\.js$/, find: /readObject\.count\+\+ > inlineObjectReadThreshold/, put: "false" },
];

/** Cuts what the pages never run out of libraries, and fails if an upgrade has moved it. */
export function slimLibraries(): Plugin {
  return {
    name: "slim-libraries",
    transform: {
      filter: { id: EDITS.map(({ file }) => file) },
      handler(source, id) {
        let code = source;
        for (const { find, put } of EDITS.filter(({ file }) => file.test(id))) {
          if (!find.test(code)) this.error(`Expected ${id} to match ${find}.`);
          code = code.replace(find, put);
        }
        return { code, map: null };
      },
    },
  };
}
