import type { Room } from "@colyseus/sdk";
import { WebSocket } from "ws";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import { newSeatKey } from "../participant.ts";

// The SDK needs this on Node 20, before it is loaded.
globalThis.WebSocket ??= WebSocket as unknown as typeof globalThis.WebSocket;
const { Client } = await import("@colyseus/sdk");

/** Joins with a new seat, and ignores whatever the caller does not listen for. */
export async function joinWithSdk(root: string, code: string, options: Partial<JoinOptions>): Promise<Room> {
  const room = await new Client(root).joinById(code, { seat: newSeatKey(), ...options });
  room.reconnection.enabled = false;
  room.onMessage("*", () => {});
  return room;
}
