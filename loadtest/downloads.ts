// What a phone with an empty cache fetches to see the flock, found from the build.

import type { Mode } from "../shared/protocol/state.ts";

/** Both are relative to the checkout. */
export const BUILT = { page: "dist/client/index.html", manifest: "dist/client/.vite/manifest.json" };
/** What browsers ask for over plain HTTP, and how many connections they open. */
export const DOWNLOAD_HEADERS = { "Accept-Encoding": "gzip, deflate" };
export const CONNECTIONS = 6;

interface Chunk {
  file: string;
  imports?: string[];
  css?: string[];
  assets?: string[];
}

const SENSES = ["senses", "text-en.senses"];
const PLAY = [["join"], ["create-view", ...SENSES]];

/** The chunks that a page loads once it knows its room's mode. A browser test checks them against Chromium. */
const LATER_CHUNKS: Record<Mode, string[][]> = {
  open: PLAY,
  classroom: PLAY,
  exhibit: [["visitor-page", "text-en.visitor"], SENSES],
};

/** Paths in rounds. A round's files are fetched together, once the round before has arrived. */
export type Downloads = (code: string) => string[][];

/** `read` gives the text of a file in `BUILT`. */
export function phoneDownloads(read: (path: string) => string, mode: Mode): Downloads {
  const manifest: Record<string, Chunk> = JSON.parse(read(BUILT.manifest));
  const chunkNamed = (name: string): Chunk => {
    const chunk = Object.values(manifest).find(
      ({ file }) => /([^/]+)-[\w-]{8}\.js$/.exec(file)?.[1] === name,
    );
    if (!chunk) throw new Error(`The client's build has no chunk named ${name}.`);
    return chunk;
  };
  const cached = new Set<string>();
  const isNew = (file: string): boolean => !cached.has(file) && Boolean(cached.add(file));
  const filesOf = ({ file, imports = [], css = [], assets = [] }: Chunk): string[] =>
    isNew(file)
      ? [file, ...[...css, ...assets].filter(isNew), ...imports.flatMap((key) => filesOf(manifest[key]))]
      : [];

  const links = read(BUILT.page).matchAll(/<(?:script|link)\b[^>]*(?:src|href)="\.?\/([^"]+)"/g);
  const [linked, text, ...later] = [
    [...links].map(([, file]) => file).filter(isNew),
    ...[["text-en.core"], ...LATER_CHUNKS[mode]].map((names) => names.map(chunkNamed).flatMap(filesOf)),
  ].map((files) => files.map((file) => `/${file}`));
  return (code) => {
    // The page asks about its room, and so does its link before it joins.
    const description = `/api/rooms/${code}`;
    return [[`/join/${code}`], linked, [...text, description], ...later, [description]];
  };
}
