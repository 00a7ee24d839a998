import { Protocol } from "@colyseus/core";
import * as ws from "ws";

const BINARY = 2;
const PING = 9;

// ws exports its framing, but @types/ws does not declare it.
const { Sender } = ws as unknown as { Sender: { frame(data: Uint8Array, options: object): Uint8Array[] } };

const framed = (opcode: number, data: Uint8Array): Uint8Array[] =>
  Sender.frame(data, { fin: true, opcode, mask: false, readOnly: true, rsv1: false });

/** Colyseus encodes every patch into one buffer, which would be overwritten under a batch that still waits. */
const stable = (packet: Uint8Array): Uint8Array =>
  packet[0] === Protocol.ROOM_STATE || packet[0] === Protocol.ROOM_STATE_PATCH ? Buffer.from(packet) : packet;

/**
 * The WebSocket frames of one write. A batch never changes: adding to it gives another. Clients that are sent
 * the same packets arrive at the same batch, so its bytes are put together once for them all.
 */
export class Batch {
  /** The number in its last frame, if that is a ping. Each client's pings count upwards. */
  readonly ping: number;
  private readonly pings: { count: number };
  private readonly before?: Batch;
  private readonly frame: Uint8Array[];
  private readonly longer = new Map<Uint8Array, Batch>();
  private pinged?: Batch;
  private joined?: Buffer;

  static empty(): Batch {
    return new Batch({ count: 0 });
  }

  private constructor(pings: { count: number }, before?: Batch, frame: Uint8Array[] = []) {
    this.pings = pings;
    this.ping = pings.count;
    this.before = before;
    this.frame = frame;
  }

  get bytes(): Buffer {
    if (!this.joined) {
      const parts: Uint8Array[] = [];
      for (let batch: Batch | undefined = this; batch; batch = batch.before)
        parts.push(...batch.frame.toReversed());
      this.joined = Buffer.concat(parts.reverse());
    }
    return this.joined;
  }

  with(packet: Uint8Array): Batch {
    let batch = this.longer.get(packet);
    if (!batch) {
      batch = new Batch(this.pings, this, framed(BINARY, stable(packet)));
      this.longer.set(packet, batch);
    }
    return batch;
  }

  withPing(): Batch {
    if (!this.pinged) {
      const number = Buffer.allocUnsafe(4);
      number.writeUInt32BE(++this.pings.count);
      this.pinged = new Batch(this.pings, this, framed(PING, number));
    }
    return this.pinged;
  }

  /** An empty batch whose pings carry on from these. */
  successor(): Batch {
    return new Batch(this.pings);
  }
}
