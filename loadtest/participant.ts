import { FrameDecoder } from "../shared/codec/decoder.ts";
import type { World } from "../shared/scenario/scenario.ts";
import { contains, contentOf, float64, isNamed, message, Packet, packetKind } from "./wire.ts";

/** How often to call `act`. A participant steers every time. */
export const ACT_MS = 100;
const ACTS_PER_VOTE = 50;
const ACTS_PER_OBSTACLE = 100;
/** With 500 people this reaches the room's limit exactly. */
const OBSTACLES = 2;

export type Measure = "joinMs" | "echoMs" | "frameGapMs";
export type Count = "bytes" | "pageBytes" | "decoded" | "undecodable" | "refused";

/** What a participant needs of k6 or Node. */
interface Surroundings {
  send(packet: Uint8Array): void;
  now(): number;
  measure(what: Measure, value: number): void;
  count(what: Count, amount: number): void;
}

export interface Part {
  world: World;
  role: "leader" | "predator";
  /** Decodes every frame, as a browser does. */
  decodes: boolean;
  /** Votes and places at once, for a visit that lasts only a moment. */
  hurried?: boolean;
  /** Does nothing at all, as a wall does. */
  idle?: boolean;
  /** When they opened the page. */
  since: number;
}

/** Every fifth hunts, and every twenty-fifth decodes. */
export function partFor(index: number, world: World, since: number): Part {
  return { world, since, role: index % 5 === 4 ? "predator" : "leader", decodes: index % 25 === 0 };
}

export function newSeatKey(): string {
  return Array.from({ length: 24 }, () => Math.floor(Math.random() * 36).toString(36)).join("");
}

/** A busy person in a room: steers all the time, votes every five seconds and places obstacles. */
export class Participant {
  /** Has had the room's state and a first frame. */
  seated = false;
  private readonly outside: Surroundings;
  private readonly part: Part;
  private readonly decoder?: FrameDecoder;
  private readonly phase = Math.random() * 2 * Math.PI;
  private acts = Math.floor(Math.random() * ACTS_PER_OBSTACLE);
  private placed = 0;
  private lastFrameAt = 0;
  /** A random number just sent, which the server's answer will hold. */
  private awaited?: { kind: number; bytes: Uint8Array; sentAt: number };

  constructor(outside: Surroundings, part: Part) {
    this.outside = outside;
    this.part = part;
    this.decoder = part.decodes ? new FrameDecoder() : undefined;
  }

  receive(packet: Uint8Array): void {
    const { outside, awaited } = this;
    const kind = packetKind(packet);
    outside.count("bytes", packet.length);
    if (kind === awaited?.kind && contains(packet, awaited.bytes)) {
      outside.measure("echoMs", outside.now() - awaited.sentAt);
      this.awaited = undefined;
    }
    if (kind === Packet.JOIN) outside.send(Uint8Array.of(Packet.JOIN));
    else if (kind === Packet.STATE && !this.part.idle)
      outside.send(message("role", { role: this.part.role }));
    else if (kind === Packet.BYTES) this.takeFrame(packet);
    else if (kind === Packet.ERROR || (kind === Packet.MESSAGE && isNamed(packet, "refused"))) {
      outside.count("refused", 1);
    }
  }

  act(steers = true): void {
    if (!this.seated || this.part.idle) return;
    const { width, height } = this.part.world;
    const angle = this.phase + ++this.acts / 40;
    const target = {
      x: width * (0.5 + 0.45 * Math.cos(angle)),
      y: height * (0.5 + 0.45 * Math.sin(1.3 * angle + this.phase)),
    };
    if (steers) this.outside.send(message("steer", target));
    if (this.awaited) return;

    const { hurried } = this.part;
    if ((hurried || this.acts % ACTS_PER_OBSTACLE === ACTS_PER_VOTE / 2) && this.placed < OBSTACLES) {
      this.placed++;
      const x = Math.random() * width;
      this.sendAndAwait(
        message("obstacle:place", { x, y: Math.random() * height }),
        Packet.PATCH,
        float64(x, true),
      );
    } else if (hurried || this.acts % ACTS_PER_VOTE === 0) {
      const [separation, alignment, cohesion] = [0, 0, 0].map(() => 2 * Math.random());
      this.sendAndAwait(
        message("vote", { separation, alignment, cohesion }),
        Packet.MESSAGE,
        float64(cohesion, false),
      );
    }
  }

  private sendAndAwait(packet: Uint8Array, kind: number, bytes: Uint8Array): void {
    this.awaited = { kind, bytes, sentAt: this.outside.now() };
    this.outside.send(packet);
  }

  private takeFrame(packet: Uint8Array): void {
    const { outside } = this;
    const now = outside.now();
    if (this.seated) outside.measure("frameGapMs", now - this.lastFrameAt);
    else outside.measure("joinMs", now - this.part.since);
    this.seated = true;
    this.lastFrameAt = now;
    try {
      if (this.decoder?.decode(contentOf(packet))) outside.count("decoded", 1);
    } catch {
      outside.count("undecodable", 1);
    }
  }
}
