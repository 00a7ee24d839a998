import { constants, getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { type Attempt, scoreAttempt } from "./missions.ts";
import type { Trial } from "./trial.ts";

const { trial, yielding } = workerData as { trial: Trial; yielding: boolean };

// Only Linux keeps a priority for each thread. Elsewhere this would lower the rooms' too.
if (yielding && process.platform === "linux") {
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, and the cap on threads still holds.
  }
}

parentPort?.on("message", (attempt: Attempt) => parentPort?.postMessage(scoreAttempt(trial, attempt)));
