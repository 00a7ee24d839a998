import type { WebSocket } from "ws";

/**
 * Learns when a client has received everything sent so far. A ping queues behind the data, and every
 * WebSocket library answers it unasked, so this works for programs that know nothing of it.
 */
export class Receipts {
  private readonly awaited: { ping: number; received(): void }[] = [];

  constructor(socket: WebSocket) {
    socket.on("pong", (data) => {
      // Colyseus's own pings are empty, and a client may answer only the latest of several.
      const answered = data.length === 4 ? data.readUInt32BE() : 0;
      while (this.awaited.length > 0 && this.awaited[0].ping <= answered) this.awaited.shift()?.received();
    });
  }

  expect(ping: number, received: () => void): void {
    this.awaited.push({ ping, received });
  }
}
