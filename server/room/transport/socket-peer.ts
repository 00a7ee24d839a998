import type { Socket } from "node:net";
import { type Client, ClientState, Protocol } from "@colyseus/core";
import { unpackMultiple } from "msgpackr";
import type { WebSocket } from "ws";
import { MESSAGES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { CLOSE_DISMISSED } from "../../../shared/protocol/server-messages.ts";
import type { Services } from "../core/services.ts";
import { type Peer, packet } from "../stream/connections.ts";
import type { Batch } from "./batch.ts";
import { MessageBudget } from "./message-budget.ts";
import type { Outbox } from "./outbox.ts";
import { Receipts } from "./receipts.ts";

/** State patches cannot be skipped as frames can, so a link this far behind is cut. Its page rejoins. */
const MAX_BACKLOG_BYTES = 2 * 1024 * 1024;
/** How many packets may wait for a client that has not yet confirmed its join. */
const MAX_EARLY_PACKETS = 200;

const PROTOCOL_CODE_MASK = 0x1f;
const CONTROL_CODES: number[] = [Protocol.JOIN_ROOM, Protocol.LEAVE_ROOM, Protocol.PING];

type Incoming = { kind: "control" } | { kind: "message"; type: string; payload: unknown };

/** A Colyseus client as a room's peer, with bounds on what goes out and what comes in. */
export class SocketPeer implements Peer {
  private readonly client: Client;
  private readonly socket: WebSocket;
  private readonly link: Socket;
  private readonly outbox: Outbox;
  private readonly receipts: Receipts;
  private readonly budget = new MessageBudget();
  private earlyPackets = 0;
  /** What waits for the outbox. */
  private batch?: Batch;

  constructor(client: Client, outbox: Outbox, totals: Services["totals"]) {
    this.client = client;
    this.outbox = outbox;
    this.socket = client.ref as WebSocket;
    // ws offers no public way to the TCP socket beneath it.
    this.link = (this.socket as unknown as { _socket: Socket })._socket;
    this.receipts = new Receipts(this.socket);
    const [raw, leave] = [client.raw.bind(client), client.leave.bind(client)];
    client.raw = (data, options, done) => {
      totals.sentBytes += data.length;
      if (done) {
        this.flush();
        raw(data, options, done);
      } else this.batch = this.openBatch().with(data);
    };
    client.leave = (code, reason) => {
      this.flush();
      leave(code, reason);
    };
  }

  get closed(): boolean {
    return this.socket.readyState !== this.socket.OPEN;
  }

  /** Endless until the join is confirmed, so that the stream starts then, with a fresh keyframe. */
  get backlog(): number {
    return this.client.state === ClientState.JOINED ? this.link.writableLength : Number.POSITIVE_INFINITY;
  }

  send(bytes: Uint8Array): void {
    if (this.client.state === ClientState.JOINING && ++this.earlyPackets > MAX_EARLY_PACKETS)
      this.socket.terminate();
    else this.client.enqueueRaw(bytes);
  }

  askForReceipt(received: () => void): void {
    this.batch = this.openBatch().withPing();
    this.receipts.expect(this.batch.ping, received);
  }

  flush(): void {
    const { batch } = this;
    this.batch = undefined;
    if (!batch || this.closed) return;
    if (this.link.writableLength > MAX_BACKLOG_BYTES) this.socket.terminate();
    else this.link.write(batch.bytes);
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

  private openBatch(): Batch {
    return this.batch ?? this.outbox.open(this);
  }

  private refuse(refusal: Refusal): void {
    this.send(packet("refused", refusal.toJSON()));
  }
}
