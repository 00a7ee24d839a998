import { type EncodedFrame, firstBlocks } from "../../../shared/codec/blocks.ts";
import type { Inspection } from "../../../shared/protocol/readings.ts";
import type { ServerMessages } from "../../../shared/protocol/server-messages.ts";
import { type Connection, type Connections, packet } from "./connections.ts";

/** A client with more than this waiting skips frames, and takes a keyframe once it has caught up. */
const LAGGING_BYTES = 64 * 1024;
const MAX_INSPECTED = 64;

interface Subscription {
  /** How many blocks of birds it takes; all when absent. */
  blocks?: number;
  needsKeyframe: boolean;
  inspecting?: number;
}

const keepsUp = ({ peer }: Connection): boolean => peer.backlog <= LAGGING_BYTES;

/** Sends the frames, and the readings that go with them, to each client that keeps up. */
export class FrameStream {
  private readonly connections: Connections;
  private readonly subscriptions = new WeakMap<Connection, Subscription>();
  private inspectedUpTo = 0;

  constructor(connections: Connections) {
    this.connections = connections;
  }

  /** Starts a client's stream, or starts it again, with a keyframe. */
  subscribe(connection: Connection, blocks?: number): void {
    Object.assign(this.subscriptionOf(connection), { blocks, needsKeyframe: true });
  }

  inspect(connection: Connection, bird?: number): void {
    this.subscriptionOf(connection).inspecting = bird;
  }

  /** The birds to inspect next. When too many are wanted for one frame, they take turns. */
  nextInspected(): number[] {
    const wanted = [...this.connections.all].flatMap((each) => this.subscriptionOf(each).inspecting ?? []);
    const birds = [...new Set(wanted)];
    const from = this.inspectedUpTo < birds.length ? this.inspectedUpTo : 0;
    this.inspectedUpTo = from + MAX_INSPECTED;
    return birds.slice(from, this.inspectedUpTo);
  }

  get keyframeWanted(): boolean {
    return [...this.connections.all].some((each) => this.subscriptionOf(each).needsKeyframe && keepsUp(each));
  }

  /** For when the frames to come do not follow from those already sent. */
  restart(): void {
    for (const connection of this.connections.all) this.subscriptionOf(connection).needsKeyframe = true;
  }

  sendFrame(frame?: EncodedFrame, keyframe?: EncodedFrame): void {
    const framePackets = frame && packetsOf(frame);
    const keyframePackets = keyframe && packetsOf(keyframe);
    for (const connection of this.connections.all) {
      const subscription = this.subscriptionOf(connection);
      if (!keepsUp(connection)) {
        subscription.needsKeyframe = true;
        continue;
      }
      const packets = subscription.needsKeyframe ? keyframePackets : framePackets;
      if (!packets) continue;
      connection.peer.send(packets(subscription.blocks));
      subscription.needsKeyframe = false;
    }
  }

  sendReading<Type extends "metrics" | "happenings">(type: Type, reading: ServerMessages[Type]): void {
    this.connections.broadcast(type, reading, keepsUp);
  }

  sendInspection(inspection: Inspection): void {
    const wants = (connection: Connection): boolean =>
      this.subscriptionOf(connection).inspecting === inspection.bird && keepsUp(connection);
    this.connections.broadcast("inspection", inspection, wants);
  }

  private subscriptionOf(connection: Connection): Subscription {
    let subscription = this.subscriptions.get(connection);
    if (!subscription) {
      subscription = { needsKeyframe: true };
      this.subscriptions.set(connection, subscription);
    }
    return subscription;
  }
}

/** Clients that take the same number of blocks share one packet. */
function packetsOf(frame: EncodedFrame): (blocks?: number) => Uint8Array {
  const made = new Map<number, Uint8Array>();
  return (blocks) => {
    const bytes = firstBlocks(frame, blocks);
    const shared = made.get(bytes.length) ?? packet("flock", bytes);
    made.set(bytes.length, shared);
    return shared;
  };
}
