import type { Socket } from "node:net";
import type { WebSocket } from "ws";

/**
 * Sends an update's patch, frame and messages to a client in one write. In a crowded room the system calls
 * cost more than everything else together.
 */
export class BatchedWrites {
  private readonly socket: WebSocket;
  /** What was queued when the present batch began. */
  private earlier?: number;

  constructor(socket: WebSocket) {
    this.socket = socket;
  }

  /** Bytes that the link has failed to take, as opposed to those held back here. */
  get backlog(): number {
    return this.earlier ?? this.socket.bufferedAmount;
  }

  /** Holds writes until the event loop's next turn. */
  hold(): void {
    if (this.earlier !== undefined) return;
    this.earlier = this.socket.bufferedAmount;
    // ws offers no public way to the TCP socket beneath it.
    const { _socket: link } = this.socket as unknown as { _socket: Socket };
    link.cork();
    setImmediate(() => {
      this.earlier = undefined;
      link.uncork();
    });
  }
}
