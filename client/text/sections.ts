// A language is a folder with one file for each section. A page downloads only the sections that it
// shows, in only the language that it shows.
import { signal } from "@preact/signals";
import { remember } from "../storage.ts";
import { FALLBACK, language } from "./language.ts";

/** English gives each section its type. */
interface Sections {
  classroom: typeof import("./en/classroom.ts").text;
  console: typeof import("./en/console.ts").text;
  core: typeof import("./en/core.ts").text;
  crowd: typeof import("./en/crowd.ts").text;
  editor: typeof import("./en/editor.ts").text;
  experiment: typeof import("./en/experiment.ts").text;
  keeper: typeof import("./en/keeper.ts").text;
  report: typeof import("./en/report.ts").text;
  results: typeof import("./en/results.ts").text;
  scene: typeof import("./en/scene.ts").text;
  senses: typeof import("./en/senses.ts").text;
  served: typeof import("./en/served.ts").text;
  start: typeof import("./en/start.ts").text;
  tuner: typeof import("./en/tuner.ts").text;
  visitor: typeof import("./en/visitor.ts").text;
  wall: typeof import("./en/wall.ts").text;
  why: typeof import("./en/why.ts").text;
}

export type SectionName = keyof Sections;

/** A download that takes longer than this counts as failed, where there is something else to show. */
const PATIENCE_MS = 10_000;

const FILES = import.meta.glob("./*/*.ts", { import: "text" });
const pathOf = (tag: string, name: SectionName): string => `./${tag}/${name}.ts`;

const downloaded = signal<Record<string, unknown>>({});
/** What a change of language has to download. */
const inUse = new Set<SectionName>();
let latestChoice: string | undefined;

export function hasText(name: SectionName, tag = language.value): boolean {
  return pathOf(tag, name) in downloaded.value;
}

export async function download(name: SectionName, tag: string): Promise<void> {
  const path = pathOf(tag, name);
  if (path in downloaded.peek()) return;
  const text = await FILES[path]();
  downloaded.value = { ...downloaded.peek(), [path]: text };
}

function inTime(work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The text took too long to download.")), PATIENCE_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Downloads every section in use, and then changes the whole page at once, if that is still wanted. */
async function changeTo(tag: string, stillWanted: () => boolean): Promise<void> {
  // The page may open another section in the meantime.
  while ([...inUse].some((name) => !hasText(name, tag))) {
    await Promise.all([...inUse].map((name) => download(name, tag)));
  }
  if (stillWanted()) language.value = tag;
}

/** Makes a section readable, in English if need be. Rejects if even that does not arrive. */
export async function loadSection(name: SectionName): Promise<void> {
  const tag = language.peek();
  inUse.add(name);
  if (tag === FALLBACK) return download(name, tag);
  try {
    await inTime(download(name, tag));
  } catch {
    // Without its core a page is not in that language, and must not tell a screen reader that it is.
    if (name === "core") await changeTo(FALLBACK, () => language.peek() === tag);
    else await download(name, FALLBACK);
  }
}

/** Rejects, and leaves the page as it is, if some of the text does not arrive. */
export async function chooseLanguage(tag: string): Promise<void> {
  latestChoice = tag;
  // Even if the download fails, so that a reload tries again.
  remember("language", tag);
  await changeTo(tag, () => latestChoice === tag);
}

/** Gives a section's reader. A component that calls it redraws when the language changes. */
export function section<Name extends SectionName>(name: Name): (tag?: string) => Sections[Name] {
  return (tag = language.value) => {
    const text = downloaded.value[pathOf(tag, name)] ?? downloaded.value[pathOf(FALLBACK, name)];
    if (!text) throw new Error(`The text "${name}" has not been loaded. Name it in the page's lazy().`);
    return text as Sections[Name];
  };
}
