// Preloaded into every thread of a server, to make its workers die as a test asks.

const { renameSync } = require("node:fs");
const { join } = require("node:path");
const { isMainThread, workerData } = require("node:worker_threads");

const { FAULT_FOLDER, DEADLY_SEED, THROWING_SEED } = process.env;

/** True for one caller, once the test has made a file of this name. */
function isAsked(name) {
  try {
    renameSync(join(FAULT_FOLDER, name), join(FAULT_FOLDER, `${name}.done`));
    return true;
  } catch {
    return false;
  }
}

if (isMainThread) {
  const workers = { shared: new Set(), own: new Set() };
  process.on("worker", (worker) => {
    const kind = workers[worker.resourceLimits.maxYoungGenerationSizeMb > 4 ? "shared" : "own"];
    kind.add(worker.on("exit", () => kind.delete(worker)));
  });
  setInterval(() => {
    for (const [name, kind] of Object.entries(workers)) {
      if (isAsked(name)) for (const worker of kind) worker.terminate();
    }
  }, 20).unref();
} else if (workerData?.thread) {
  // A team's helper counts each chunk as it finishes it, so this fails with a chunk unfinished.
  const { add } = Atomics;
  Atomics.add = (...args) => {
    if (isAsked("team")) throw new Error("A helper was asked to fail");
    return add(...args);
  };
} else {
  // Every step mixes the flock's seed into its salt.
  const { imul } = Math;
  const [deadly, throwing] = [DEADLY_SEED, THROWING_SEED].map(Number);
  Math.imul = (a, b) => {
    if (a === deadly) process.exit(1);
    if (a === throwing) throw new Error("A step was asked to fail");
    return imul(a, b);
  };
}
