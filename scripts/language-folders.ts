import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import { z } from "zod";
import { BROWSER_FLOOR } from "./browser-floor.ts";

const TEXT = fileURLToPath(new URL("../client/text", import.meta.url));
const About = z.strictObject({
  name: z.string().min(1),
  noScript: z.string().min(1),
  tooOld: z.string().min(1),
});
type Language = z.infer<typeof About> & { tag: string };

function isLanguageTag(name: string): boolean {
  try {
    return Intl.getCanonicalLocales(name)[0] === name;
  } catch {
    return false;
  }
}

/** Checks what the type checker cannot: a folder's name, and that no file is missing. */
function readLanguage(tag: string): Language {
  const fail = (problem: string): never => {
    throw new Error(`client/text/${tag}: ${problem}`);
  };
  if (!isLanguageTag(tag)) fail('Expected a folder named by a language tag, such as "fr" or "pt-BR".');
  const files = readdirSync(join(TEXT, tag));
  const missing = readdirSync(join(TEXT, "en")).filter(
    (file) => /^\w+\.(ts|json)$/.test(file) && !files.includes(file),
  );
  if (missing.length > 0) fail(`These files are missing: ${missing.join(", ")}.`);
  const about = About.safeParse(JSON.parse(readFileSync(join(TEXT, tag, "about.json"), "utf8")));
  return {
    tag,
    ...(about.data ?? fail('about.json must have exactly the texts "name", "noScript" and "tooOld".')),
  };
}

function readLanguages(): Language[] {
  return readdirSync(TEXT, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => readLanguage(name));
}

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Checks the language folders, names their chunks, and writes the notices that must show without them. */
export function languageFolders(): Plugin {
  return {
    name: "language-folders",
    buildStart: () => void readLanguages(),
    outputOptions: (options) => ({
      ...options,
      chunkFileNames({ facadeModuleId }) {
        const folder = dirname(join(facadeModuleId ?? ""));
        return `assets/${dirname(folder) === TEXT ? `text-${basename(folder)}.` : ""}[name]-[hash].js`;
      },
    }),
    transformIndexHtml(html) {
      const languages = readLanguages();
      const noScript = languages.map(
        ({ tag, noScript }) => `<span lang="${tag}">${escaped(noScript)}</span>`,
      );
      const tooOld = languages.map(({ tag, tooOld }) => `<p lang="${tag}">${escaped(tooOld)}</p>`);
      const floor = Object.entries(BROWSER_FLOOR).map((browser) => `<li>${browser.join(" ")}</li>`);
      return html
        .replace("<noscript>", (start) => start + noScript.join(" "))
        .replace(
          /<div id="too-old"[^>]*>/,
          (start) => `${start}${tooOld.join("")}<ul>${floor.join("")}</ul>`,
        );
    },
  };
}
