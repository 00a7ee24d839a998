/** Fetches what this browser lacks, if anything. */
export function fillGaps(): Promise<unknown> {
  const hasBuiltIns = "at" in Array.prototype && "findLast" in Array.prototype && "hasOwn" in Object;
  return Promise.all([
    hasBuiltIns || import("./polyfills.ts"),
    "showModal" in document.createElement("dialog") || import("./dialog.ts"),
  ]);
}
