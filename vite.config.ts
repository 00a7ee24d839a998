import { defineConfig } from "vite";

export default defineConfig({
  root: "client",
  // Relative addresses let the same build live under any subpath.
  base: "./",
  resolve: {
    // The usual build probes for eval, which the content security policy reports as a violation.
    alias: { msgpackr: "msgpackr/index-no-eval" },
  },
  build: {
    outDir: "../dist/client",
    emptyOutDir: true,
    target: "es2022",
    assetsInlineLimit: 0,
    // Phaser alone is this large; it loads behind the page.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
