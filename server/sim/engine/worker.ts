import { parentPort } from "node:worker_threads";
import { LocalEngine, type Order } from "./engine.ts";

const engine = new LocalEngine();

// A throw ends the thread, which ThreadEngine reports to the room.
parentPort?.on("message", async (order: Order) => parentPort?.postMessage(await engine.run(order)));
