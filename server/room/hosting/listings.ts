import { setTimeout as sleep } from "node:timers/promises";
import { type IRoomCache, matchMaker } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import type { Redis } from "ioredis";
import type { FlockRoom } from "../transport/flock-room.ts";
import { checkNode } from "./check-node.ts";

/** The hash in which Colyseus's driver lists rooms. */
const LISTINGS = "roomcaches";

/** Sets a room's listing, or deletes it when given none, unless it is another process's. */
const WRITE_IF_OWNER = `
  local listed = redis.call("hget", KEYS[1], ARGV[1])
  if listed and cjson.decode(listed).processId ~= ARGV[2] then return 0 end
  if ARGV[3] == "" then return redis.call("hdel", KEYS[1], ARGV[1]) end
  redis.call("hset", KEYS[1], ARGV[1], ARGV[3])
  return 1`;

/** After Redis comes back, owners get this long to list their rooms again before anybody wakes one. */
const RELIST_MS = 2000;

/**
 * The list of live rooms. Colyseus's driver assumes that room ids are random, and lets the last writer win.
 * Ours are codes, which two nodes may wake at once, so the first to list one owns it and no other can
 * overwrite or remove that. Redis may also forget a listing or bring an old one back, so each node remembers
 * which are its own, and `repair` puts them right.
 */
export class Listings extends RedisDriver {
  private readonly redis: Redis;
  private readonly report: (error: Error) => void;
  /** A room that is still being listed has no value yet. */
  private readonly own = new Map<string, IRoomCache | undefined>();
  private mayHaveStale = false;
  private wakeFrom = 0;

  constructor(redis: Redis, report: (error: Error) => void) {
    super(redis);
    this.redis = redis;
    this.report = report;
    redis.on("ready", () => {
      this.wakeFrom = performance.now() + RELIST_MS;
      void this.repair(true);
    });
  }

  async insert(room: IRoomCache): Promise<boolean> {
    const { roomId } = room;
    while (performance.now() < this.wakeFrom) await sleep(this.wakeFrom - performance.now());
    this.own.set(roomId, undefined);
    const listed = await this.persist(room);
    if (listed) this.own.set(roomId, room);
    else this.own.delete(roomId);
    return listed;
  }

  override persist(room: IRoomCache): Promise<boolean> {
    return this.write(room.roomId, room.processId, JSON.stringify(room));
  }

  /** Nothing reads a listing's client count or lock, and a late update could bring back a removed one. */
  override async update(): Promise<boolean> {
    return true;
  }

  /** A room can close while Redis is away. Commands keep their order, so nothing need wait for this one. */
  override async remove(roomId: string): Promise<boolean> {
    this.own.delete(roomId);
    void this.write(roomId, matchMaker.processId, "");
    return true;
  }

  override async cleanup(processId: string): Promise<void> {
    // Not through `query`, which after one error reply repeats that error for ever.
    const all = await this.redis.hvals(LISTINGS);
    const isLive = (roomId: string): boolean => processId === matchMaker.processId && this.own.has(roomId);
    const stale = all
      .map((text) => JSON.parse(text) as IRoomCache)
      .filter((room) => room.processId === processId && !isLive(room.roomId));
    await Promise.all(stale.map(({ roomId }) => this.write(roomId, processId, "")));
  }

  /** Lists this node's rooms where they are missing. Finding its stale listings takes reading everybody's. */
  async repair(findStale = false): Promise<void> {
    this.mayHaveStale ||= findStale;
    if (this.redis.status !== "ready") return;
    try {
      if (this.mayHaveStale) {
        this.mayHaveStale = false;
        await this.cleanup(matchMaker.processId);
      }
      const listed = await this.findByIds([...this.own.keys()]);
      for (const [roomId, room] of this.own) {
        const listing = listed.get(roomId);
        if (room && !listing) void this.persist(room);
        else if (room && listing && listing.processId !== room.processId) this.dispute(listing);
      }
    } catch (error) {
      this.failed(error as Error);
    }
  }

  /** Either the other node has taken the room over, which the store will say, or its listing is an old one. */
  private dispute({ roomId, processId }: IRoomCache): void {
    (matchMaker.getLocalRoomById(roomId) as FlockRoom | undefined)?.session?.room.saver.confirmClaim();
    void checkNode(processId);
  }

  private async write(roomId: string, processId: string, listing: string): Promise<boolean> {
    try {
      return (await this.redis.eval(WRITE_IF_OWNER, 1, LISTINGS, roomId, processId, listing)) === 1;
    } catch (error) {
      this.failed(error as Error);
      return false;
    }
  }

  private failed(error: Error): void {
    this.mayHaveStale = true;
    this.report(error);
  }
}
