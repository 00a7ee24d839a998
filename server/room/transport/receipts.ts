import type { WebSocket } from "ws";

/**
 * Learns when a client has received everything sent so far. A ping queues behind the data, and every
 * WebSocket library answers it unasked, so this works for programs that know nothing of it.
 */
export class Receipts {
  private readonly socket: WebSocket;
  private readonly awaited: (() => void)[] = [];
  private asked = 0;

  constructor(socket: WebSocket) {
    this.socket = socket;
    socket.on("pong", (data) => {
      // Colyseus's own pings are empty, and a client may answer only the latest of several.
      const unanswered = data.length === 4 ? this.asked - data.readUInt32BE() : -1;
      while (unanswered >= 0 && this.awaited.length > unanswered) this.awaited.shift()?.();
    });
  }

  ask(received: () => void): void {
    const number = Buffer.allocUnsafe(4);
    number.writeUInt32BE(++this.asked);
    this.awaited.push(received);
    this.socket.ping(number);
  }
}
