import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { Kernel } from "../rules/kernel.ts";
import { FAILED, JOB, type Shared, waitForChange, work } from "./jobs.ts";
import type { Assignment } from "./team.ts";

const { shared, thread, memory } = workerData as {
  shared: Shared;
  thread: number;
  memory: WebAssembly.Memory;
};
const { control } = shared;
const port = parentPort as MessagePort;
let kernel: Kernel;
let workspace: number;

/** A new kernel is announced before its first job, so by now its message has come. */
function prepare(): Kernel {
  let latest: Assignment | undefined;
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) latest = next.message;
  if (latest) {
    kernel = new Kernel(latest.model, latest.dimensions, memory);
    workspace = latest.workspace;
  }
  kernel.loadGlobals(shared.settings);
  kernel.run.useWorkspace(workspace);
  return kernel;
}

try {
  for (;;) {
    const job = Atomics.load(control, JOB);
    work(shared, thread, job, prepare);
    waitForChange(control, JOB, job);
  }
} finally {
  Atomics.store(control, FAILED, 1);
}
