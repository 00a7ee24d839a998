import { type Client, ClientState, Protocol } from "@colyseus/core";
import { unpackMultiple } from "msgpackr";
import type { WebSocket } from "ws";
import { MESSAGES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { CLOSE_DISMISSED } from "../../../shared/protocol/server-messages.ts";
import type { Services } from "../core/services.ts";
import { type Peer, packet } from "../stream/connections.ts";
import { BatchedWrites } from "./batched-writes.ts";
import { MessageBudget } from "./message-budget.ts";
import { Receipts } from "./receipts.ts";

/** State patches cannot be skipped as frames can, so a link this far behind is cut. Its page rejoins. */
const MAX_BACKLOG_BYTES = 2 * 1024 * 1024;
/** How many packets may wait for a client that has not yet confirmed its join. */
const MAX_EARLY_PACKETS = 200;

const PROTOCOL_CODE_MASK = 0x1f;
const CONTROL_CODES: number[] = [Protocol.JOIN_ROOM, Protocol.LEAVE_ROOM, Protocol.PING];

// Colyseus encodes every patch into one buffer, which would be overwritten under a client that still has it
// queued. All clients are given the same view of it, so one copy serves them all.
const copies = new WeakMap<Uint8Array, Uint8Array>();

function stableCopy(data: Uint8Array): Uint8Array {
  if (data[0] !== Protocol.ROOM_STATE && data[0] !== Protocol.ROOM_STATE_PATCH) return data;
  const copy = copies.get(data) ?? Buffer.from(data);
  copies.set(data, copy);
  return copy;
}

type Incoming = { kind: "control" } | { kind: "message"; type: string; payload: unknown };

/** A Colyseus client as a room's peer, with bounds on what goes out and what comes in. */
export class SocketPeer implements Peer {
  private readonly client: Client;
  private readonly socket: WebSocket;
  private readonly writes: BatchedWrites;
  private readonly receipts: Receipts;
  private readonly budget = new MessageBudget();
  private earlyPackets = 0;

  constructor(client: Client, totals: Services["totals"]) {
    this.client = client;
    this.socket = client.ref as WebSocket;
    this.writes = new BatchedWrites(this.socket);
    this.receipts = new Receipts(this.socket);
    const raw = client.raw.bind(client);
    client.raw = (data, options, done) => {
      totals.sentBytes += data.length;
      this.writes.hold();
      if (this.writes.backlog > MAX_BACKLOG_BYTES) this.socket.terminate();
      else raw(stableCopy(data), options, done);
    };
  }

  get closed(): boolean {
    return this.socket.readyState !== this.socket.OPEN;
  }

  /** Endless until the join is confirmed, so that the stream starts then, with a fresh keyframe. */
  get backlog(): number {
    return this.client.state === ClientState.JOINED ? this.writes.backlog : Number.POSITIVE_INFINITY;
  }

  send(bytes: Uint8Array): void {
    if (this.client.state === ClientState.JOINING && ++this.earlyPackets > MAX_EARLY_PACKETS)
      this.socket.terminate();
    else this.client.enqueueRaw(bytes);
  }

  askForReceipt(received: () => void): void {
    this.writes.hold();
    this.receipts.ask(received);
  }

  close(code: number): void {
    this.client.leave(code);
  }

  /** Reads what the client sent. What cannot be taken is refused here, and gives nothing. */
  read(bytes: Buffer, now: number): Incoming | undefined {
    const verdict = this.budget.spend(now);
    if (verdict !== "take") {
      if (verdict === "drop") return undefined;
      this.refuse(new Refusal("too-fast", `At most ${MESSAGES_PER_SECOND} messages a second are taken.`));
      if (verdict === "disconnect") this.close(CLOSE_DISMISSED);
      return undefined;
    }
    const code = bytes[0] & PROTOCOL_CODE_MASK;
    if (CONTROL_CODES.includes(code)) return { kind: "control" };
    try {
      const [type, payload] = code === Protocol.ROOM_DATA ? unpackMultiple(bytes.subarray(1)) : [];
      if (typeof type !== "string") throw new Error("no name");
      return { kind: "message", type, payload };
    } catch {
      this.refuse(new Refusal("invalid-message", "Expected a named message with MessagePack content."));
      return undefined;
    }
  }

  private refuse(refusal: Refusal): void {
    this.send(packet("refused", refusal.toJSON()));
  }
}
