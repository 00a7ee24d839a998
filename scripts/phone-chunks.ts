import { fileURLToPath } from "node:url";
import type { Plugin, Rolldown } from "vite";

const inClient = (path: string): string => fileURLToPath(new URL(`../client/${path}`, import.meta.url));

/** The modules that these files import, directly or not, leaving out those that load later. */
function importsOf(files: string[], graph: Rolldown.ChunkingContext): Set<string> {
  const found = new Set(files.map((file) => inClient(file).replaceAll("\\", "/")));
  for (const id of found) {
    for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) found.add(imported);
  }
  return found;
}

function chunkNames(graph: Rolldown.ChunkingContext): (id: string) => string | undefined {
  const [first, player, visitor, view, senses] = [
    ["index.html"],
    ["ui/pages/join.tsx", "ui/room/scoreboard.tsx"],
    ["ui/exhibit/visitor/visitor-page.tsx"],
    ["view/create-view.ts"],
    ["ui/senses/senses.tsx", "../shared/analysis/flocks.ts"],
  ].map((files) => importsOf(files, graph));
  return (id) => {
    const inRoom =
      (visitor.has(id) && (player.has(id) || view.has(id))) ||
      (senses.has(id) && (player.has(id) || visitor.has(id)));
    // These two chunks have only a few lines of style.
    if (first.has(id) || (id.endsWith(".css") && (inRoom || senses.has(id)))) return "index";
    if (inRoom) return "room";
    if (player.has(id)) return "join";
    return senses.has(id) ? "senses" : undefined;
  };
}

/**
 * Left alone, the bundler makes a file of every module that two pages share, and a phone asks for forty.
 * A school's requests cost the server more than their bytes, so what a phone loads together goes together.
 */
export function phoneChunks(): Plugin {
  return {
    name: "phone-chunks",
    outputOptions(options) {
      let nameOf: ReturnType<typeof chunkNames> | undefined;
      const name = (id: string, graph: Rolldown.ChunkingContext): string | undefined => {
        nameOf ??= chunkNames(graph);
        return nameOf(id);
      };
      const groups = [{ name, debugName: "phone" }];
      return { ...options, codeSplitting: { includeDependenciesRecursively: false, groups } };
    },
  };
}
