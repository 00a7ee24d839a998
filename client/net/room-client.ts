import { computed, signal } from "@preact/signals";
import { FrameDecoder } from "../../shared/codec/decoder.ts";
import { BLOCK_SIZE } from "../../shared/codec/frame.ts";
import type { RolledFrame } from "../../shared/codec/rolls.ts";
import type { RoomDescription } from "../../shared/protocol/api.ts";
import type { ClientMessages } from "../../shared/protocol/client-messages.ts";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import { QUEUE_SECONDS } from "../../shared/protocol/limits.ts";
import type { Happening, Inspection } from "../../shared/protocol/readings.ts";
import type { Refused } from "../../shared/protocol/refusals.ts";
import type { Health, SeatInfo, ServerMessages } from "../../shared/protocol/server-messages.ts";
import type { ParticipantState } from "../../shared/protocol/state.ts";
import { describeRoom } from "./api.ts";
import { Link } from "./link.ts";
import { type Reading, withReading } from "./readings.ts";
import { RoomMirror } from "./room-mirror.ts";
import { openSocket, type RoomListener } from "./socket.ts";

const KEYFRAME_PATIENCE_MS = 2_000;

interface RoomClientEvents {
  frame: RolledFrame;
  happenings: Happening[];
  refused: Refused;
  moved: ServerMessages["moved"];
}

type Listeners = { [Type in keyof RoomClientEvents]: Set<(event: RoomClientEvents[Type]) => void> };

/** Everything that a page knows of one room, kept up across any number of sockets. */
export class RoomClient {
  readonly code: string;
  readonly hostKey?: string;
  readonly link: Link;
  readonly room = new RoomMirror();
  readonly description = signal<RoomDescription | undefined>(undefined);
  readonly seat = signal<SeatInfo | undefined>(undefined);
  readonly inspection = signal<Inspection | undefined>(undefined);
  readonly health = signal<Health | undefined>(undefined);
  readonly answered = signal<ServerMessages["answered"]>([]);
  readonly notes = signal<ServerMessages["notes"]["notes"]>(undefined);
  readonly invitation = signal<ServerMessages["invitation"] | undefined>(undefined);
  readonly readings = signal<readonly Reading[]>([]);
  readonly me = computed(
    (): ParticipantState | undefined => this.room.participants.value[this.seat.value?.id ?? ""],
  );
  readonly headcount = computed(
    () => Object.values(this.room.participants.value).filter(({ connected }) => connected).length,
  );
  /** For a view that arrives late in a paused room. */
  latestFrame?: RolledFrame;

  readonly #listeners: Listeners = {
    frame: new Set(),
    happenings: new Set(),
    refused: new Set(),
    moved: new Set(),
  };
  #decoder = new FrameDecoder();
  /** For the frame that comes next. */
  #rolls?: Uint8Array;
  #askedForKeyframeAt = 0;
  #blocks?: number;
  #inspected?: number;

  constructor(root: URL, code: string, options: JoinOptions) {
    this.code = code;
    this.hostKey = options.hostKey;
    this.#blocks = options.blocks;
    this.link = new Link(async (events) => {
      const description = await describeRoom(root, code);
      if (events.abandoned.aborted) throw new Error("A later attempt has taken this one's place.");
      this.description.value = description;
      const joinOptions = {
        ...options,
        blocks: this.#blocks,
        adaptive: true,
        rolls: true,
        maxWait: QUEUE_SECONDS,
      };
      const socket = await openSocket(root, code, joinOptions, events, this.#roomListener());
      if (events.abandoned.aborted) return socket;
      this.#decoder = new FrameDecoder();
      if (this.#inspected !== undefined) socket.send("inspect", { bird: this.#inspected });
      return socket;
    });
  }

  send<Type extends keyof ClientMessages>(type: Type, payload: ClientMessages[Type]): void {
    this.link.send(type, payload);
  }

  /** Returns the function that stops listening. */
  on<Type extends keyof RoomClientEvents>(
    type: Type,
    listener: (event: RoomClientEvents[Type]) => void,
  ): () => void {
    this.#listeners[type].add(listener);
    return () => void this.#listeners[type].delete(listener);
  }

  inspect(bird: number | undefined): void {
    this.#inspected = bird;
    this.inspection.value = undefined;
    this.send("inspect", bird === undefined ? {} : { bird });
  }

  limitBirds(birds: number): void {
    const blocks = birds && Math.max(1, Math.floor(birds / BLOCK_SIZE));
    if (blocks === this.#blocks) return;
    this.#blocks = blocks;
    this.#askForKeyframe();
  }

  #roomListener(): RoomListener {
    return {
      state: (state, changed) => {
        // The replay and the live flock are different flights.
        if (state.replay.toJSON().active !== this.room.replaying.peek()) this.readings.value = [];
        this.room.update(state, changed);
      },
      messages: {
        flock: (bytes) => this.#decode(bytes),
        rolls: (bytes) => {
          this.#rolls = bytes;
        },
        padding: () => {},
        happenings: (happenings) => this.#emit("happenings", happenings),
        metrics: (reading) => {
          this.readings.value = withReading(this.readings.peek(), reading);
        },
        refused: (refusal) => this.#emit("refused", refusal),
        moved: (next) => this.#emit("moved", next),
        seat: (seat) => {
          this.seat.value = seat;
        },
        health: (health) => {
          this.health.value = health;
        },
        answered: (ids) => {
          this.answered.value = ids;
        },
        notes: ({ notes }) => {
          this.notes.value = notes;
        },
        invitation: (invitation) => {
          this.invitation.value = invitation;
        },
        inspection: (inspection) => {
          if (inspection.bird === this.#inspected) this.inspection.value = inspection;
        },
      },
    };
  }

  #decode(bytes: Uint8Array): void {
    const rolls = this.#rolls;
    this.#rolls = undefined;
    try {
      this.latestFrame = { ...this.#decoder.decode(bytes), rolls };
    } catch {
      this.latestFrame = undefined;
      // Every frame fails until the keyframe comes, and one request is enough for them all.
      if (Date.now() - this.#askedForKeyframeAt > KEYFRAME_PATIENCE_MS) this.#askForKeyframe();
      return;
    }
    this.#emit("frame", this.latestFrame);
  }

  #askForKeyframe(): void {
    this.#askedForKeyframeAt = Date.now();
    this.send("stream", this.#blocks === undefined ? {} : { blocks: this.#blocks });
  }

  #emit<Type extends keyof RoomClientEvents>(type: Type, event: RoomClientEvents[Type]): void {
    for (const listener of this.#listeners[type]) listener(event);
  }
}
