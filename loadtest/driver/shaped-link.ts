import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { Random } from "../../server/sim/random.ts";

const TICK_MS = 5;
const PACKET_BYTES = 1400;

export interface Shape {
  /** Towards the client. Absent: no limit. */
  bytesPerSecond?: number;
  roundTripMs?: number;
  /** Each direction adds up to this much delay, at random. Bytes stay in order. */
  jitterMs?: number;
}

/** A loopback proxy with a bottomless buffer, as a school's has. Change `shape` to change the link. */
export class ShapedLink {
  shape: Shape;
  /** How much waits in the proxy. */
  queuedBytes = 0;
  private readonly random = new Random(1);
  private readonly sockets = new Set<Socket>();
  private readonly server;

  static async open(root: string, shape: Shape): Promise<ShapedLink> {
    const link = new ShapedLink(Number(new URL(root).port), shape);
    await once(link.server.listen(0, "127.0.0.1"), "listening");
    return link;
  }

  private constructor(port: number, shape: Shape) {
    this.shape = shape;
    this.server = createServer({ noDelay: true }, (client) => {
      const upstream = connect({ port, host: "127.0.0.1", noDelay: true });
      this.carry(client, upstream, () => Infinity);
      this.carry(upstream, client, () => this.shape.bytesPerSecond ?? Infinity);
    });
  }

  get root(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async close(): Promise<void> {
    for (const socket of this.sockets) socket.destroy();
    await once(this.server.close(), "close");
  }

  private carry(from: Socket, to: Socket, rate: () => number): void {
    const queue: { bytes: Buffer; due: number }[] = [];
    let [credit, creditedAt] = [0, performance.now()];
    const timer = setInterval(() => {
      const now = performance.now();
      // An idle link saves up no more than one packet.
      credit = Math.min(credit, PACKET_BYTES) + (rate() * (now - creditedAt)) / 1000;
      creditedAt = now;
      while (queue.length > 0 && queue[0].due <= now && credit >= 1) {
        const part = queue[0].bytes.subarray(0, Math.min(credit, queue[0].bytes.length));
        to.write(part);
        credit -= part.length;
        this.queuedBytes -= part.length;
        queue[0].bytes = queue[0].bytes.subarray(part.length);
        if (queue[0].bytes.length === 0) queue.shift();
      }
      if (from.destroyed && queue.length === 0) to.end();
    }, TICK_MS);
    this.sockets.add(from);
    from.on("error", () => to.destroy());
    to.on("close", () => {
      clearInterval(timer);
      this.sockets.delete(to);
    });
    from.on("data", (bytes) => {
      const { roundTripMs = 0, jitterMs = 0 } = this.shape;
      this.queuedBytes += bytes.length;
      queue.push({ bytes, due: performance.now() + roundTripMs / 2 + this.random.between(0, jitterMs) });
    });
  }
}
