import { setTimeout as sleep } from "node:timers/promises";
import { type IRoomCache, matchMaker } from "@colyseus/core";
import type { JoinOptions } from "../../../shared/protocol/join.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { Mode } from "../../../shared/protocol/state.ts";
import { birdCount, mostBirds, type Scenario } from "../../../shared/scenario/scenario.ts";
import { Journal } from "../../store/journal.ts";
import { deleteRoom, findRoom, insertRoom, type RoomHeader } from "../../store/rooms.ts";
import { hashKey, newCode, newKey } from "../core/keys.ts";
import type { Services } from "../core/services.ts";
import { SECRET_ITEM } from "../features/exhibit/invitation.ts";
import { OBSTACLE_ITEM, scenarioObstacles } from "../flock/obstacles.ts";
import { SCENARIO_ITEM } from "../flock/simulation-control.ts";
import type { ROOM_CALLS, RoomCall } from "../session/room-calls.ts";
import { FlockRoom, LAST_SAVE_MS, type Reply } from "../transport/flock-room.ts";
import { checkNode } from "./check-node.ts";

const ROOM_TYPE = "flock";
const WAKE_ATTEMPTS = 5;
/** Longer than a room waits for its store, so that a slow save is not taken for a dead node. */
const CALL_TIMEOUT_MS = 2500;

type Argument<Name extends RoomCall> = Parameters<(typeof ROOM_CALLS)[Name]>[1];
type Answer<Name extends RoomCall> = Awaited<ReturnType<(typeof ROOM_CALLS)[Name]>>;

export interface NewRoom {
  code: string;
  hostKey: string;
}

/** Finds the room for a code, wherever it is: live here, live on another node, or asleep in the store. */
export class Directory {
  /** The rooms that live in this process. */
  readonly local = new Set<FlockRoom>();
  /** The process is shutting down, and wakes no more rooms. */
  draining = false;
  private readonly services: Services;
  private readonly waking = new Map<string, Promise<void>>();

  constructor(services: Services) {
    this.services = services;
    class ServedRoom extends FlockRoom {
      protected readonly services = services;
    }
    matchMaker
      .defineRoomType(ROOM_TYPE, ServedRoom)
      .on("create", (room) => this.local.add(room))
      .on("dispose", (room) => this.local.delete(room));
  }

  /** Stores a new room, still asleep, with whatever the journal already holds. */
  async store(mode: Mode, scenario: Scenario, journal = new Journal()): Promise<NewRoom> {
    const hostKey = newKey();
    const { db, capacity, now } = this.services;
    capacity.checkNewRoom(mostBirds(scenario));
    journal.put(SCENARIO_ITEM, scenario);
    if (mode === "exhibit") journal.put(SECRET_ITEM, newKey());
    for (const [id, obstacle] of scenarioObstacles(scenario.obstacles))
      journal.put(OBSTACLE_ITEM, obstacle, id);
    const batch = journal.take();
    try {
      for (;;) {
        const code = newCode();
        if (await insertRoom(db, { code, mode, hostKeyHash: hashKey(hostKey) }, batch, now()))
          return { code, hostKey };
      }
    } catch (error) {
      this.services.log.error({ err: error }, "cannot store a new room");
      throw new Refusal("storage-failed", `The room could not be stored: ${(error as Error).message}.`);
    }
  }

  /** Stores a new room and wakes it. `fill` may add to what is stored first; if it throws, nothing is kept. */
  async create(
    mode: Mode,
    scenario: Scenario,
    { journal, fill }: { journal?: Journal; fill?(code: string): Promise<void> } = {},
  ): Promise<NewRoom> {
    const room = await this.store(mode, scenario, journal);
    try {
      await fill?.(room.code);
      await this.call(room.code, "describe", undefined);
    } catch (error) {
      await deleteRoom(this.services.db, this.services.flavour, room.code).catch((err) =>
        this.services.log.error({ room: room.code, err }, "cannot remove an unfinished room"),
      );
      throw error;
    }
    this.services.log.info({ room: room.code, mode, birds: birdCount(scenario) }, "room created");
    return room;
  }

  async header(code: string): Promise<RoomHeader> {
    const header = await this.ask("The database", findRoom(this.services.db, code));
    if (!header) throw new Refusal("no-such-room", "There is no room with that code.");
    return header;
  }

  /** Calls a room, waking it if need be. */
  async call<Name extends RoomCall>(
    code: string,
    name: Name,
    argument: Argument<Name>,
  ): Promise<Answer<Name>> {
    for (let attempt = 1; attempt <= WAKE_ATTEMPTS; attempt++) {
      const listing = await this.listing(code);
      if (!listing) await this.wake(code);
      const reply = await this.tryCall(code, name, argument);
      if (reply && !reply.refused) return reply.value as Answer<Name>;
      if (reply?.refused && reply.refused.reason !== "try-again")
        throw new Refusal(reply.refused.reason, reply.refused.message);
      if (!reply && listing) await checkNode(listing.processId);
      await sleep(50 * attempt);
    }
    throw new Refusal("try-again", "The room is not answering. Try again in a moment.");
  }

  /** What the client needs in order to open its socket. */
  async reserve(code: string, options: JoinOptions): Promise<object> {
    await this.call(code, "validateJoin", options);
    return matchMaker.joinById(code, options).catch(() => {
      throw new Refusal("try-again", "The room is closing. Try again in a moment.");
    });
  }

  /** Deletes a room with all that it stored. */
  async delete(code: string): Promise<void> {
    if (await this.listing(code)) await this.tryCall(code, "evict", undefined);
    await this.ask("The database", deleteRoom(this.services.db, this.services.flavour, code));
    this.services.log.info({ room: code }, "room deleted");
  }

  /**
   * Stores this process's rooms and lets them go. Their clients rejoin, which wakes them on another node.
   * Gives the codes of those whose last changes could not be stored.
   */
  async drain(): Promise<string[]> {
    this.draining = true;
    const rooms = [...this.local];
    await Promise.all(rooms.map((room) => room.sleep(LAST_SAVE_MS)));
    return rooms.filter((room) => room.unsaved).map((room) => room.roomId);
  }

  private listing(code: string): Promise<IRoomCache | undefined> {
    return this.ask("Redis", Promise.resolve(matchMaker.getRoomById(code)));
  }

  /** A store's failure passes, so the caller is told to try again. */
  private ask<T>(store: string, answer: Promise<T>): Promise<T> {
    return answer.catch((error) => {
      this.services.log.error({ err: error, store }, "a store failed");
      throw new Refusal("try-again", `${store} is not answering. Try again in a moment.`);
    });
  }

  private tryCall(code: string, name: RoomCall, argument: unknown): Promise<Reply | undefined> {
    return matchMaker
      .remoteRoomCall<FlockRoom>(code, "call", [name, argument], CALL_TIMEOUT_MS)
      .catch(() => undefined);
  }

  /** A class that scans the code together shares one waking. */
  private wake(code: string): Promise<void> {
    const waking = this.waking.get(code) ?? this.list(code).finally(() => this.waking.delete(code));
    this.waking.set(code, waking);
    return waking;
  }

  private async list(code: string): Promise<void> {
    await this.header(code);
    if (this.draining) throw new Refusal("try-again", "The server is restarting. Try again in a moment.");
    // The room may be here after all, if Redis has lost its listings.
    if (matchMaker.getLocalRoomById(code)) return this.ask("Redis", matchMaker.restoreMissingRoomCaches());
    await matchMaker.handleCreateRoom(ROOM_TYPE, { code }).catch(() => {
      throw new Refusal("try-again", "The room cannot be woken just now. Try again in a moment.");
    });
  }
}
