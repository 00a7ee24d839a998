import { type EncodedFrame, firstBlocks } from "../../../shared/codec/blocks.ts";
import { firstRolls } from "../../../shared/codec/rolls.ts";
import type { JoinOptions } from "../../../shared/protocol/join.ts";
import type { Inspection } from "../../../shared/protocol/readings.ts";
import type { ServerMessages } from "../../../shared/protocol/server-messages.ts";
import type { FrameSizes } from "./block-allowance.ts";
import { type Connection, type Connections, packet } from "./connections.ts";
import { type Packets, Subscription } from "./subscription.ts";

const MAX_INSPECTED = 64;

/** Sends the frames, and the readings that go with them, to each client that keeps up. */
export class FrameStream {
  private readonly connections: Connections;
  private readonly subscriptions = new WeakMap<Connection, Subscription>();
  private readonly sizes: FrameSizes = { keyframe: [], delta: [] };
  private listed?: { of: ReadonlySet<Connection>; subscriptions: Subscription[] };
  private inspectedUpTo = 0;

  constructor(connections: Connections) {
    this.connections = connections;
  }

  subscribe(connection: Connection, { blocks, adaptive = false, rolls = false }: JoinOptions): void {
    this.subscriptions.set(connection, new Subscription(connection.peer, adaptive, rolls));
    this.ask(connection, blocks);
  }

  /** Starts a client's stream again, with a keyframe. */
  ask(connection: Connection, blocks?: number): void {
    this.of(connection).ask(blocks);
  }

  inspect(connection: Connection, bird?: number): void {
    this.of(connection).inspecting = bird;
  }

  /** The birds to inspect next. When too many are wanted for one frame, they take turns. */
  nextInspected(): number[] {
    const wanted = new Set<number>();
    for (const { inspecting } of this.all) if (inspecting !== undefined) wanted.add(inspecting);
    const birds = [...wanted];
    const from = this.inspectedUpTo < birds.length ? this.inspectedUpTo : 0;
    this.inspectedUpTo = from + MAX_INSPECTED;
    return birds.slice(from, this.inspectedUpTo);
  }

  get keyframeWanted(): boolean {
    return this.all.some(({ wantsKeyframe }) => wantsKeyframe);
  }

  /** The ids of the seats whose links cannot carry the whole stream. */
  get poorLinks(): string[] {
    const ids = [];
    for (const each of this.connections.all) if (each.seat && this.of(each).isPoor) ids.push(each.seat.id);
    return ids;
  }

  /** For when the frames to come do not follow from those already sent. */
  restart(): void {
    for (const subscription of this.all) subscription.restart();
  }

  /** Once per update, even without a frame. */
  sendFrame(frame?: EncodedFrame, keyframe?: EncodedFrame, rolls?: Uint8Array): void {
    if (keyframe) this.sizes.keyframe = keyframe.blockEnds;
    // A stream's first frame is a keyframe, which says nothing of the size of deltas.
    if (frame && frame.bytes.length !== keyframe?.bytes.length) this.sizes.delta = frame.blockEnds;
    const [frames, keyframes] = [frame, keyframe].map(
      (each) => each && packetsOf("flock", (blocks) => firstBlocks(each, blocks)),
    );
    const plain = { sizes: this.sizes, frame: frames, keyframe: keyframes };
    const withRolls = rolls && {
      ...plain,
      sizes: {
        ...this.sizes,
        delta: this.sizes.delta.map((size, blocks) => size + firstRolls(rolls, blocks).length),
      },
      rolls: packetsOf("rolls", (blocks) => firstRolls(rolls, blocks)),
    };
    for (const subscription of this.all) subscription.update((subscription.wantsRolls && withRolls) || plain);
  }

  sendReading<Type extends "metrics" | "happenings">(type: Type, reading: ServerMessages[Type]): void {
    this.connections.broadcast(type, reading, (connection) => this.of(connection).keepsUp);
  }

  sendInspection(inspection: Inspection): void {
    this.connections.broadcast("inspection", inspection, (connection) => {
      const { inspecting, keepsUp } = this.of(connection);
      return inspecting === inspection.bird && keepsUp;
    });
  }

  private get all(): Subscription[] {
    const { all } = this.connections;
    if (this.listed?.of !== all)
      this.listed = { of: all, subscriptions: [...all].map((each) => this.of(each)) };
    return this.listed.subscriptions;
  }

  private of(connection: Connection): Subscription {
    return this.subscriptions.get(connection) as Subscription;
  }
}

/** Clients that take the same number of blocks share one packet. */
function packetsOf(type: "flock" | "rolls", cut: (blocks: number) => Uint8Array): Packets {
  const made = new Map<number, Uint8Array>();
  return (blocks) => {
    let shared = made.get(blocks);
    if (!shared) {
      shared = packet(type, cut(blocks));
      made.set(blocks, shared);
    }
    return shared;
  };
}
