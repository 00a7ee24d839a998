// Loaded into the server before its own code: runs the calendar fast, and reports the heap when asked.

const speed = Number(new URL(import.meta.url).searchParams.get("speed"));
const realNow = Date.now;
const start = realNow();
Date.now = () => Math.round(start + (realNow() - start) * speed);

process.on("message", () => {
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
