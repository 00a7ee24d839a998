import { constants, getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";

/** The worker's side of `withPool`. */
export function serveTasks<Shared, Task>(perform: (shared: Shared, task: Task) => unknown): void {
  const { shared, yielding } = workerData as { shared: Shared; yielding: boolean };
  // Only Linux keeps a priority for each thread. Elsewhere this would lower the rooms' too.
  if (yielding && process.platform === "linux") {
    try {
      setPriority(Math.max(getPriority(), constants.priority.PRIORITY_LOW));
    } catch {
      // A sandbox may forbid it, and the cap on threads still holds.
    }
  }
  parentPort?.on("message", (task: Task) => parentPort?.postMessage(perform(shared, task)));
}
