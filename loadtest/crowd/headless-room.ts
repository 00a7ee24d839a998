import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unpack } from "msgpackr";
import { pino } from "pino";
import { Capacity } from "../../server/room/core/capacity.ts";
import { hashKey } from "../../server/room/core/keys.ts";
import { Scheduler } from "../../server/room/core/scheduler.ts";
import type { Services } from "../../server/room/core/services.ts";
import { RoomState } from "../../server/room/core/state.ts";
import { SCENARIO_ITEM } from "../../server/room/flock/simulation-control.ts";
import { Session } from "../../server/room/session/session.ts";
import type { Connection } from "../../server/room/stream/connections.ts";
import { SAME_THREAD } from "../../server/sim/engine/hosts.ts";
import { Journal } from "../../server/store/journal.ts";
import { claimRoom, insertRoom, type StoredRoom } from "../../server/store/rooms.ts";
import { openSqlite } from "../../server/store/sqlite.ts";
import { FrameDecoder } from "../../shared/codec/decoder.ts";
import type { DecodedFrame } from "../../shared/codec/frame.ts";
import { once } from "../../shared/once.ts";
import type { LessonView } from "../../shared/protocol/lesson.ts";
import { DEFAULT_LIMITS, FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { Metrics } from "../../shared/protocol/readings.ts";
import type { SeatInfo } from "../../shared/protocol/server-messages.ts";
import type { Stage } from "../../shared/protocol/stage.ts";
import type { Mode, RoomSnapshot } from "../../shared/protocol/state.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import { newSeatKey } from "../participant.ts";
import type { Person } from "./person.ts";

const CODE = "CROWD";

export interface Seated {
  /** Their key in the state's `participants`. */
  id: string;
  slot: number;
  leave(): void;
}

/** A real room on a real database, without sockets or a timer, so that it flies as fast as it can. */
export class HeadlessRoom {
  /** What a watcher was sent last, and before that. */
  frame!: DecodedFrame;
  previousFrame!: DecodedFrame;
  metrics?: Metrics;
  private readonly shared = new RoomState();
  private readonly decoder = new FrameDecoder();
  private readonly folder = mkdtempSync(join(tmpdir(), "flockroom-"));
  private readonly people = new Map<
    Connection,
    { person: Person; joinedAt: number; told: { seat?: SeatInfo } }
  >();
  private services!: Services;
  private session!: Session;
  private time = Date.now();

  static async open(scenario: Scenario, mode: Mode = "open"): Promise<HeadlessRoom> {
    const room = new HeadlessRoom();
    await room.start(scenario, mode);
    return room;
  }

  get state(): RoomSnapshot {
    return this.shared.toJSON() as unknown as RoomSnapshot;
  }

  get stage(): Stage {
    return JSON.parse(this.shared.stage);
  }

  get lesson(): LessonView | undefined {
    return this.shared.lesson ? JSON.parse(this.shared.lesson) : undefined;
  }

  async join(people: Person[]): Promise<Seated[]> {
    const told = people.map((): { seat?: SeatInfo } => ({}));
    const joins = told.map((own) =>
      this.connect({ seat: newSeatKey(), blocks: 0 }, (type, body) => {
        if (type === "seat") own.seat = unpack(body);
      }),
    );
    const connections = await this.awaitUpdate(Promise.all(joins));
    return connections.map((connection, index) => {
      this.people.set(connection, { person: people[index], joinedAt: this.time, told: told[index] });
      const leave = (): void => {
        this.people.delete(connection);
        this.session.leave(connection, true);
      };
      return { id: connection.seat?.id ?? "", slot: connection.seat?.slot ?? 0, leave };
    });
  }

  hostAction(type: string, payload?: unknown): Promise<void> {
    return this.awaitUpdate(this.session.hostAction(type, payload));
  }

  /** Flies for this long, or until `each` returns true. Gives the seconds that passed. */
  async fly(seconds: number, each: (seconds: number) => unknown = () => false): Promise<number> {
    let frames = 0;
    while (frames < seconds * FRAMES_PER_SECOND) {
      await this.update();
      if (each(++frames / FRAMES_PER_SECOND) === true) break;
    }
    return frames / FRAMES_PER_SECOND;
  }

  async close(): Promise<void> {
    await this.session.close();
    await this.services.db.destroy();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async start(scenario: Scenario, mode: Mode): Promise<void> {
    const db = await openSqlite(this.folder);
    this.services = {
      db,
      flavour: "sqlite",
      limits: DEFAULT_LIMITS,
      capacity: new Capacity(DEFAULT_LIMITS),
      engines: SAME_THREAD,
      log: pino({ level: "error" }),
      scheduler: new Scheduler(),
      totals: { updates: 0, updateMs: 0, missedUpdates: 0, sentBytes: 0, failedSaves: 0, refusedRequests: 0 },
      now: () => this.time,
    };
    const journal = new Journal();
    journal.put(SCENARIO_ITEM, scenario);
    await insertRoom(db, { code: CODE, mode, hostKeyHash: hashKey(CODE) }, journal.take(), this.time);
    const stored = (await claimRoom(db, CODE)) as StoredRoom;
    this.session = await Session.open(stored, this.services, this.shared, () => {});
    await this.awaitUpdate(
      this.connect({ seat: newSeatKey(), watch: true }, (type, body) => this.watch(type, body)),
    );
    await this.hostAction("host:scenario", { scenario, restart: true });
  }

  private connect(
    options: Parameters<Session["join"]>[1],
    hear: (type: string, body: Uint8Array) => void,
  ): Promise<Connection> {
    const send = (packet: Uint8Array): void => {
      const bodyStart = 2 + (packet[1] & 0x1f);
      hear(unpack(packet.subarray(1, bodyStart)), packet.subarray(bodyStart));
    };
    return this.session.join({ send, backlog: 0, close() {} }, options);
  }

  private watch(type: string, body: Uint8Array): void {
    if (type === "metrics") this.metrics = unpack(body).metrics;
    if (type !== "flock") return;
    this.previousFrame = this.frame;
    this.frame = this.decoder.decode(body);
  }

  private async awaitUpdate<T>(change: Promise<T>): Promise<T> {
    return (await Promise.all([change, this.update()]))[0];
  }

  private async update(): Promise<void> {
    this.time += 1000 / FRAMES_PER_SECOND;
    const { stage, frame, lesson } = this;
    const state = once(() => this.state);
    for (const [connection, { person, joinedAt, told }] of this.people) {
      if (!told.seat) continue;
      const seconds = (this.time - joinedAt) / 1000;
      const sight = {
        stage,
        frame,
        lesson,
        state,
        seconds,
        slot: connection.seat?.slot ?? 0,
        seat: told.seat,
      };
      person(sight, (type, payload) => this.session.receive(connection, type, payload));
    }
    await this.session.update();
    await this.session.published;
  }
}
