// The worker's side of an `EngineThread`.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { ThreadTeam } from "../threads/team.ts";
import { type EngineKind, newEngine } from "./hosts.ts";
import { AT_WORK, BEGUN, type Reply, type Request, unpackOrder, type WorkerSetup } from "./messages.ts";

/** Replies go together, since each message wakes the main thread, but none waits much longer than this. */
const HOLD_MS = 10;

const port = parentPort as MessagePort;
const { progress, teamSize } = workerData as WorkerSetup;
const team = teamSize > 1 ? new ThreadTeam(teamSize) : undefined;
const engines = new Map<number, ReturnType<typeof newEngine>>();

function run(id: number, kind: EngineKind, order: unknown): Reply {
  Atomics.add(progress, BEGUN, 1);
  Atomics.store(progress, AT_WORK, id);
  let reply: Reply;
  try {
    const engine = engines.get(id) ?? newEngine(kind, team);
    engines.set(id, engine);
    reply = [id, engine.run(unpackOrder(kind, order))];
  } catch (error) {
    engines.delete(id);
    reply = [id, undefined, error];
  }
  Atomics.store(progress, AT_WORK, 0);
  return reply;
}

port.on("message", (requests: Request[]) => {
  const replies: Reply[] = [];
  let heldSince = performance.now();
  for (const [id, kind, order] of requests) {
    if (kind) replies.push(run(id, kind, order));
    else engines.delete(id);
    if (replies.length === 0 || performance.now() - heldSince < HOLD_MS) continue;
    port.postMessage(replies.splice(0));
    heldSince = performance.now();
  }
  if (replies.length > 0) port.postMessage(replies);
});
