import { signal } from "@preact/signals";
import type { Refused } from "../../shared/protocol/refusals.ts";
import { CLOSE_DISMISSED } from "../../shared/protocol/server-messages.ts";
import { refusalIn } from "./api.ts";
import { FIRST_ATTEMPT, type LinkEvent, type LinkState, nextLinkState, retryDelayMs } from "./link-state.ts";

/** The server speaks twice a second even when paused, so this much silence means a dead socket. */
export const SILENCE_MS = 10_000;
const SILENCE_CHECKS = 10;
const STEADY_MS = 5_000;

export interface Socket {
  send(type: string, payload: unknown): void;
  close(): void;
}

export interface SocketEvents {
  /** Aborts once the link has given up on this attempt. */
  abandoned: AbortSignal;
  /** The server has kept a place, and the socket is about to open. */
  reserved(): void;
  heard(): void;
  closed(code: number, lastRefusal?: Refused): void;
}

type Dial = (events: SocketEvents) => Promise<Socket>;

/** Keeps one socket open to a room for as long as the room will have it. */
export class Link {
  readonly state = signal<LinkState>(FIRST_ATTEMPT);
  readonly #dial: Dial;
  #attempt?: AbortController;
  #socket?: Socket;
  #timer?: ReturnType<typeof setTimeout>;
  #closed = false;
  #reserved = false;
  #heardAt = 0;
  #silentChecks = 0;

  constructor(dial: Dial) {
    this.#dial = dial;
    void this.#join();
  }

  /** Drops the message while the link is down: a late intention is worse than none. */
  send(type: string, payload: unknown): void {
    this.#socket?.send(type, payload);
  }

  /** Skips the wait, for when the device has just woken or found its network. */
  wake(): void {
    if (Date.now() - this.#heardAt > SILENCE_MS && this.state.peek().status !== "waiting") {
      this.#handle({ type: "lost" });
    }
    this.#handle({ type: "retry" });
  }

  /** Leaves for good. Whoever closes the link knows that it has ended, so the state stays as it is. */
  close(): void {
    this.#closed = true;
    this.#hangUp();
  }

  #handle(event: LinkEvent): void {
    const before = this.state.peek();
    const state = nextLinkState(before, event);
    if (state === before || this.#closed) return;
    if (state.status !== "live") this.#hangUp();
    if (state.status === "joining") void this.#join();
    if (state.status === "waiting") {
      const delay = retryDelayMs(state.failures, Math.random());
      this.#timer = setTimeout(() => this.#handle({ type: "retry" }), delay);
    }
    this.state.value = state;
  }

  async #join(): Promise<void> {
    this.#attempt = new AbortController();
    const abandoned = this.#attempt.signal;
    const startedAt = Date.now();
    this.#reserved = false;
    const report = (event: LinkEvent): void => {
      if (!abandoned.aborted) this.#handle(event);
    };
    this.#hear();
    this.#listenForSilence();
    try {
      const socket = await this.#dial({
        abandoned,
        reserved: () => {
          if (!abandoned.aborted) this.#reserved = true;
        },
        heard: () => {
          this.#hear();
          if (Date.now() - startedAt > STEADY_MS) report({ type: "steady" });
        },
        closed: (code, refusal) =>
          report(code === CLOSE_DISMISSED ? { type: "dismissed", refusal } : { type: "lost" }),
      });
      if (abandoned.aborted) return socket.close();
      this.#socket = socket;
      this.#hear();
      report({ type: "joined" });
    } catch (error) {
      report({ type: "lost", refusal: refusalIn(error), reserved: this.#reserved });
    }
  }

  #hear(): void {
    this.#heardAt = Date.now();
    this.#silentChecks = 0;
  }

  /** Counts checks rather than time, so that a page that was busy reads its backlog before it judges. */
  #listenForSilence(): void {
    this.#timer = setTimeout(() => {
      if (++this.#silentChecks < SILENCE_CHECKS) this.#listenForSilence();
      else this.#handle({ type: "lost", reserved: this.#reserved });
    }, SILENCE_MS / SILENCE_CHECKS);
  }

  #hangUp(): void {
    clearTimeout(this.#timer);
    this.#attempt?.abort();
    this.#socket?.close();
    this.#socket = undefined;
  }
}
