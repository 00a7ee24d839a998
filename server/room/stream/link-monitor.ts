import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Peer } from "./connections.ts";

/** Each receipt costs the server a read, so a quiet stream asks for one only this often. */
const UPDATES_PER_RECEIPT = 3;
const UPDATE_MS = 1000 / FRAMES_PER_SECOND;
/** Timers and scheduling hide anything shorter. */
const SHORTEST_BURST_MS = 10;
const LONGEST_ROUND_TRIP_MS = 2000;

/** How a packet far larger than a frame went through. */
export interface Burst {
  bytes: number;
  bytesPerSecond: number;
}

/**
 * Measures one client's link by what the client confirms that it has received. The socket's own queue
 * would leave out the seconds of backlog that the kernel and a proxy can hold.
 */
export class LinkMonitor {
  /** The latest burst to have arrived. */
  burst?: Burst;
  private readonly peer: Peer;
  /** The update in which each unanswered receipt was asked for, the oldest first. */
  private readonly awaited: number[] = [];
  private updates = 0;
  private askedAt = Number.NEGATIVE_INFINITY;
  private burstsInFlight = 0;
  private roundTripMs?: number;

  constructor(peer: Peer) {
    this.peer = peer;
  }

  /**
   * By how many updates the client is behind, beyond its round trip. Counting updates and not time keeps a
   * server that stalls from blaming its clients.
   */
  get lag(): number {
    const roundTrip = Math.round(Math.min(this.roundTripMs ?? 0, LONGEST_ROUND_TRIP_MS) / UPDATE_MS);
    return Math.max(this.updates - (this.awaited[0] ?? this.updates) - roundTrip, 0);
  }

  /** Everything up to the last receipt that was asked for has arrived. */
  get drained(): boolean {
    return this.awaited.length === 0;
  }

  get burstInFlight(): boolean {
    return this.burstsInFlight > 0;
  }

  update(): void {
    this.updates++;
  }

  /** Call it after sending a frame. */
  sentFrame(): void {
    if (this.updates - this.askedAt >= UPDATES_PER_RECEIPT) this.askForReceipt();
  }

  /** The gap between a receipt before the packet and one after it gives the link's rate. */
  sendBurst(packet: Uint8Array): void {
    let began = 0;
    this.burstsInFlight++;
    this.askForReceipt(() => {
      began = performance.now();
    });
    this.peer.send(packet);
    this.askForReceipt(() => {
      const ms = Math.max(performance.now() - began, SHORTEST_BURST_MS);
      this.burst = { bytes: packet.length, bytesPerSecond: (1000 * packet.length) / ms };
      this.burstsInFlight--;
    });
  }

  /** For when the link is empty, in case the client has moved to a longer path. */
  forgetRoundTrip(): void {
    this.roundTripMs = undefined;
  }

  askForReceipt(then?: () => void): void {
    const sentAt = performance.now();
    const received = (): void => {
      this.awaited.shift();
      this.roundTripMs = Math.min(this.roundTripMs ?? Infinity, performance.now() - sentAt);
      then?.();
    };
    this.askedAt = this.updates;
    this.awaited.push(this.updates);
    if (this.peer.askForReceipt) this.peer.askForReceipt(received);
    else received();
  }
}
