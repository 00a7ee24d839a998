import { type IRoomCache, type MatchMakerDriver, matchMaker, type Presence } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { Redis } from "ioredis";
import type { Logger } from "pino";

/** The hash in which Colyseus's driver lists rooms. */
const LISTINGS = "roomcaches";

/** Sets a room's listing, or deletes it when given none, unless it is another process's. */
const WRITE_IF_OWNER = `
  local listed = redis.call("hget", KEYS[1], ARGV[1])
  if listed and cjson.decode(listed).processId ~= ARGV[2] then return 0 end
  if ARGV[3] == "" then return redis.call("hdel", KEYS[1], ARGV[1]) end
  redis.call("hset", KEYS[1], ARGV[1], ARGV[3])
  return 1`;

/**
 * Colyseus's driver assumes that room ids are random, and lets the last writer win. Ours are codes, which
 * two nodes may wake at once, so the first to list one owns it and no other can overwrite or remove that.
 */
class OwningDriver extends RedisDriver {
  private readonly redis: Redis;

  constructor(redis: Redis) {
    super(redis);
    this.redis = redis;
  }

  async insert(room: IRoomCache): Promise<boolean> {
    return (await this.redis.hsetnx(LISTINGS, room.roomId, JSON.stringify(room))) === 1;
  }

  override persist(room: IRoomCache): Promise<boolean> {
    return this.write(room.roomId, room.processId, JSON.stringify(room));
  }

  /** Nothing reads a listing's client count or lock, and a late update could bring back a removed one. */
  override async update(): Promise<boolean> {
    return true;
  }

  override remove(roomId: string): Promise<boolean> {
    return this.write(roomId, matchMaker.processId, "");
  }

  override async cleanup(processId: string): Promise<void> {
    await Promise.all(
      (await this.query({ processId })).map(({ roomId }) => this.write(roomId, processId, "")),
    );
  }

  private async write(roomId: string, processId: string, listing: string): Promise<boolean> {
    return (await this.redis.eval(WRITE_IF_OWNER, 1, LISTINGS, roomId, processId, listing)) === 1;
  }
}

export async function joinCluster(
  url: string,
  log: Logger,
): Promise<{ presence: Presence; driver: MatchMakerDriver }> {
  // Colyseus leaves many Redis calls unawaited, so during an outage they must wait rather than fail.
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  let cause = "";
  redis.on("error", (error: NodeJS.ErrnoException) => {
    cause = error.message || String(error.code);
  });
  await redis.connect().catch(() => {
    redis.disconnect();
    throw new Error(`Cannot reach Redis at ${new URL(url).host}: ${cause}.`);
  });
  redis.on("reconnecting", () => log.warn({ cause }, "reconnecting to Redis"));
  return {
    presence: new RedisPresence(redis.duplicate({ lazyConnect: false })),
    driver: new OwningDriver(redis),
  };
}
