import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { BUILD_TARGETS, browserCheck } from "./scripts/browser-floor.ts";
import { languageFolders } from "./scripts/language-folders.ts";
import { phoneChunks } from "./scripts/phone-chunks.ts";
import { precompress } from "./scripts/precompress.ts";
import { slimLibraries } from "./scripts/slim-libraries.ts";
import { slimPhaser } from "./scripts/slim-phaser.ts";

export default defineConfig({
  root: "client",
  // Relative addresses let the same build live under any subpath.
  base: "./",
  plugins: [browserCheck(), languageFolders(), slimLibraries(), slimPhaser(), phoneChunks(), precompress()],
  resolve: {
    alias: [
      {
        find: /^\.\/(Auth|fetchXHR|input\/RoomInput|transport\/H3Transport)\.mjs$/,
        replacement: fileURLToPath(new URL("client/net/unused-sdk-parts.ts", import.meta.url)),
      },
    ],
  },
  build: {
    outDir: "../dist/client",
    emptyOutDir: true,
    // The load tests find a phone's downloads in it.
    manifest: true,
    target: BUILD_TARGETS,
    rolldownOptions: {
      // Class fields that are rewritten for Safari 15 look like side effects, which would keep unused classes.
      treeshake: {
        moduleSideEffects: [
          { test: /@colyseus\/sdk\/build\/(predict\/|input\/|core\/|RoomClock)/, sideEffects: false },
        ],
      },
    },
    assetsInlineLimit: 0,
    // Phaser alone is this large; it loads behind the page.
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
  },
});
