// What passes between an `EngineThread` and its worker. Each message is a list of requests or of replies.
// Bytes are copied and never transferred: one detached buffer makes V8 check every typed array on the thread.

import type { Command } from "../commands.ts";
import type { EngineKind, OrderOf } from "./hosts.ts";

/** An id alone closes that engine. */
export type Request = [id: number, kind?: EngineKind, order?: unknown];
export type Reply = [id: number, report: unknown, error?: unknown];

/** Places in `progress`: the id of the engine that is at work, or 0, and how many orders have been begun. */
export const AT_WORK = 0;
export const BEGUN = 1;

export interface WorkerSetup {
  progress: Int32Array;
  /** How many threads may split a step. */
  teamSize: number;
}

type Order = OrderOf<"flock">;
type PackedOrder = Omit<Order, "commands"> & { commands: (Command | number)[] };

/** Nearly every command steers, and three numbers cross between threads far faster than an object. */
export function packOrder(kind: EngineKind, order: unknown): unknown {
  if (kind !== "flock") return order;
  const commands: PackedOrder["commands"] = [];
  for (const command of (order as Order).commands) {
    if (command.type === "steer") commands.push(command.slot, command.x, command.y);
    else commands.push(command);
  }
  return { ...(order as Order), commands } satisfies PackedOrder;
}

export function unpackOrder(kind: EngineKind, order: unknown): OrderOf<EngineKind> {
  if (kind !== "flock") return order as OrderOf<typeof kind>;
  const packed = (order as PackedOrder).commands;
  const commands: Command[] = [];
  for (let at = 0; at < packed.length; ) {
    const next = packed[at++];
    if (typeof next !== "number") commands.push(next);
    else commands.push({ type: "steer", slot: next, x: packed[at++] as number, y: packed[at++] as number });
  }
  return Object.assign(order as PackedOrder, { commands });
}
