import { once } from "node:events";
import { WebSocket } from "ws";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import { QUEUE_SECONDS } from "../../shared/protocol/limits.ts";
import type { Downloads } from "../downloads.ts";
import { ACT_MS, type Count, type Measure, newSeatKey, type Part, Participant } from "../participant.ts";
import { Packet, type Reservation, socketUrl } from "../wire.ts";
import { PhoneHttp } from "./phone-http.ts";

interface Visitor {
  participant: Participant;
  /** Says goodbye or, with `vanish`, just cuts the line. */
  leave(vanish?: boolean): void;
}

/** Participants on Node's sockets, and what they measure. */
export class Crowd {
  readonly measures: Record<Measure, number[]> = { joinMs: [], echoMs: [], frameGapMs: [] };
  readonly counts: Record<Count | "dropped", number> = {
    bytes: 0,
    pageBytes: 0,
    decoded: 0,
    undecodable: 0,
    refused: 0,
    dropped: 0,
  };
  readonly visitors = new Set<Visitor>();
  /** Meanwhile nobody does anything. */
  resting = false;
  private readonly root: string;
  private readonly steers: boolean;
  private readonly downloads?: Downloads;

  /**
   * In an exhibit most visitors wait for a turn, and have nothing to steer. With `downloads`, everybody
   * fetches the page before they join.
   */
  constructor(root: string, steers = true, downloads?: Downloads) {
    this.root = root;
    this.steers = steers;
    this.downloads = downloads;
  }

  async join(code: string, part: Part, options: Partial<JoinOptions> = {}): Promise<Visitor> {
    const socket = new WebSocket(socketUrl(this.root, await this.reserve(code, options)));
    const participant = new Participant(
      {
        send: (packet) => socket.send(packet),
        now: () => performance.now(),
        measure: (what, value) => this.measures[what].push(value),
        count: (what, amount) => {
          this.counts[what] += amount;
        },
      },
      part,
    );
    const acting = setInterval(() => this.resting || participant.act(this.steers), ACT_MS);
    const visitor: Visitor = {
      participant,
      leave: (vanish = false) => {
        this.visitors.delete(visitor);
        clearInterval(acting);
        if (vanish) socket.terminate();
        else socket.send(Uint8Array.of(Packet.LEAVE));
      },
    };
    this.visitors.add(visitor);
    socket.on("message", (packet: Buffer) => participant.receive(packet));
    // Every failure ends in a close, which is counted.
    socket.on("error", () => {});
    socket.on("close", () => {
      clearInterval(acting);
      if (this.visitors.delete(visitor)) this.counts.dropped++;
    });
    await once(socket, "open");
    return visitor;
  }

  disperse(): void {
    for (const visitor of this.visitors) visitor.leave(true);
  }

  private async reserve(code: string, options: Partial<JoinOptions>): Promise<Reservation> {
    const http = new PhoneHttp(this.root);
    try {
      const bytes = await http.download(this.downloads?.(code) ?? []);
      this.counts.pageBytes += bytes;
      const request = { seat: newSeatKey(), maxWait: QUEUE_SECONDS, ...options };
      // As a page does, it asks about its room and then for its seat until its turn has come.
      for (;;) {
        const reservation = await http.post<Reservation>(`/matchmake/joinById/${code}`, request);
        if (reservation) return reservation;
        await http.download([[`/api/rooms/${code}`]]);
      }
    } finally {
      http.close();
    }
  }
}
