import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { LANGUAGES } from "../../../client/text/language.ts";

const read = (file) => readFileSync(file, "utf8");
const beside = (file, target) => posix.join(posix.dirname(file), target);
const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((file) => `${folder}/${file.replaceAll("\\", "/")}`)
    .filter((file) => /\.tsx?$/.test(file));

/** The sections of text that a module reads, itself or through what it imports outright. */
function sectionsReadBy(entry) {
  const files = new Set([entry]);
  for (const file of files) {
    for (const [, target] of read(file).matchAll(/^import (?!type )[^;]*?"(\.[^"]+\.tsx?)";/gm))
      files.add(beside(file, target));
  }
  return [...files]
    .flatMap((file) => [...read(file).matchAll(/\bsection\("(\w+)"\)/g)].map(([, name]) => name))
    .filter((name) => name !== "core")
    .sort();
}

it("has each lazy component name exactly the sections that it reads", () => {
  const components = sourcesIn("client/ui").flatMap((file) =>
    read(file)
      .split(/\blazy\(/)
      .slice(1)
      .flatMap((call) => {
        const target = /^[^;]*?import\("([^"]+)"\)/.exec(call)?.[1];
        const named = JSON.parse(/^[^;]*?text: (\[[^\]]*\])/.exec(call)?.[1] ?? "[]");
        return target ? [{ module: beside(file, target), named }] : [];
      }),
  );
  expect(components.length).toBeGreaterThan(10);
  for (const { module, named } of components) expect(named.sort(), module).toEqual(sectionsReadBy(module));
  expect(sectionsReadBy("client/main.tsx")).toEqual([]);
});

it.each(LANGUAGES.filter((tag) => tag !== "en"))("has the type checker compare %s with English", (tag) => {
  for (const file of sourcesIn(`client/text/${tag}`)) {
    expect(read(file), file).toContain(
      `import type { text as english } from "../en/${posix.basename(file)}";`,
    );
    expect(read(file), file).toContain("export const text: typeof english =");
  }
});
