import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import { z } from "zod";

const TEXT = fileURLToPath(new URL("../client/text", import.meta.url));
const About = z.strictObject({ name: z.string().min(1), noScript: z.string().min(1) });

function isLanguageTag(name: string): boolean {
  try {
    return Intl.getCanonicalLocales(name)[0] === name;
  } catch {
    return false;
  }
}

/** Checks what the type checker cannot: a folder's name, and that no file is missing. */
function readLanguage(tag: string): { tag: string; noScript: string } {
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
  return { tag, ...(about.data ?? fail('about.json must have exactly the texts "name" and "noScript".')) };
}

function readLanguages(): { tag: string; noScript: string }[] {
  return readdirSync(TEXT, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => readLanguage(name));
}

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Checks the language folders, names their chunks, and says in each language that JavaScript is needed. */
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
      const lines = readLanguages().map(
        ({ tag, noScript }) => `<span lang="${tag}">${escaped(noScript)}</span>`,
      );
      return html.replace("<noscript>", () => `<noscript>${lines.join(" ")}`);
    },
  };
}
