import { matchMaker } from "@colyseus/core";
import { RedisPresence } from "@colyseus/redis-presence";
import { Redis } from "ioredis";
import type { Logger } from "pino";
import { repairChannel } from "./check-node.ts";
import { Listings } from "./listings.ts";

const RECONNECT_MS = 250;
const REPAIR_EVERY_MS = 1000;
/** The same complaint about Redis is logged once in this time. */
const REPORT_EVERY_MS = 10_000;

type Report = (error: Error) => void;

/**
 * Colyseus never awaits these calls, so an error reply would be an unhandled rejection. Each can be done
 * without: a lost message looks like a timeout, and nothing here reads the counts that nodes store.
 */
class TolerantPresence extends RedisPresence {
  private readonly report: Report;
  private missedSubscription = false;

  constructor(redis: Redis, report: Report) {
    super(redis);
    this.report = report;
    for (const client of [this.pub, this.sub]) client.removeAllListeners("error").on("error", report);
  }

  override async subscribe(...args: Parameters<RedisPresence["subscribe"]>): Promise<this> {
    await super.subscribe(...args).catch((error) => {
      this.missedSubscription = true;
      this.report(error);
    });
    return this;
  }

  override async unsubscribe(...args: Parameters<RedisPresence["unsubscribe"]>): Promise<this> {
    await super.unsubscribe(...args).catch(this.report);
    return this;
  }

  override publish(topic: string, data: unknown): Promise<void> {
    return super.publish(topic, data).catch(this.report);
  }

  override async hset(key: string, field: string, value: string): Promise<boolean> {
    return (await super.hset(key, field, value).catch(this.report)) === true;
  }

  override shutdown(): void {
    for (const client of [this.pub, this.sub]) client.disconnect();
  }

  repair(): void {
    if (!this.missedSubscription) return;
    this.missedSubscription = false;
    this.sub.subscribe(...(this.subscriptions.eventNames() as string[])).catch(() => {
      this.missedSubscription = true;
    });
  }
}

function reporter(log: Logger): Report {
  const reportedAt = new Map<string, number>();
  return ({ message, code }: NodeJS.ErrnoException) => {
    const cause = message || String(code);
    const now = performance.now();
    for (const [each, time] of reportedAt) if (now - time > REPORT_EVERY_MS) reportedAt.delete(each);
    if (reportedAt.has(cause)) return;
    reportedAt.set(cause, now);
    log.warn({ cause }, "Redis failed");
  };
}

/** Sets the matchmaker up to share rooms through Redis, and gives the function that disconnects. */
export async function joinCluster(url: string, address: string, log: Logger): Promise<() => void> {
  // Colyseus leaves many Redis calls unawaited, so during an outage they must wait rather than fail.
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
  });
  let cause = "";
  redis.on("error", (error: NodeJS.ErrnoException) => {
    cause = error.message || String(error.code);
  });
  await redis.connect().catch(() => {
    redis.disconnect();
    throw new Error(`Cannot reach Redis at ${new URL(url).host}: ${cause}.`);
  });
  const report = reporter(log);
  redis.on("error", report);
  const presence = new TolerantPresence(redis.duplicate({ lazyConnect: false }), report);
  const listings = new Listings(redis, report);
  await matchMaker.setup(presence, listings, address);
  await presence.subscribe(repairChannel(matchMaker.processId), () => void listings.repair(true));
  const timer = setInterval(() => {
    presence.repair();
    void listings.repair();
  }, REPAIR_EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    presence.shutdown();
    redis.disconnect();
  };
}
