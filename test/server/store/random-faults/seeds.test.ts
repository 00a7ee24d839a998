// Each seed is a room. A round runs several side by side on a cluster of two nodes, and puts them through every
// fault in an order drawn from its first seed. FLOCKROOM_FAULT_SEEDS=200 runs many.

import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { expect, it } from "vitest";
import { randomDeeds } from "../../../support/deeds.ts";
import { describeNeeding } from "../../../support/needs.ts";
import { findProgram, startPostgres, startRedis } from "../../../support/programs.ts";
import { liveRooms } from "../../../support/server.ts";
import { serversOf } from "../../../support/servers.ts";
import { postgresClient, readiness, sqliteClient, using } from "../../../support/stores.ts";
import { busyRoom, eventually } from "./busy-room.ts";
import { FAULTS } from "./faults.ts";

const SEEDS = Array.from({ length: Number(process.env.FLOCKROOM_FAULT_SEEDS ?? 4) }, (_, index) => index + 1);
const ROUNDS = Math.ceil(SEEDS.length / 25);
const storeOf = (seed) => (seed % 4 === 0 ? "SQLite" : "PostgreSQL");

async function startCluster(store, test) {
  const redis = await startRedis();
  const postgres = store === "PostgreSQL" ? await startPostgres() : undefined;
  const admin = new Redis(redis.url, { maxRetriesPerRequest: null }).on("error", () => {});
  test.onTestFinished(() => {
    admin.disconnect();
    return Promise.all([redis.stop(), postgres?.stop()]);
  });
  const flags = [
    "--redis",
    redis.url,
    "--max-own-obstacles",
    500,
    ...(postgres ? ["--database", postgres.url] : []),
  ];
  const { data, start } = serversOf(test, { flags });
  const connect = () => (postgres ? postgresClient(postgres.url) : sqliteClient(data));
  return { redis, postgres, admin, connect, nodes: await Promise.all([start(), start()]) };
}

/** Gives a line for each seed that failed. */
async function runRound(cluster, faults, seeds) {
  const { nodes, admin } = cluster;
  const { random, pick } = randomDeeds(seeds[0]);
  const rooms = await Promise.all(seeds.map((seed) => busyRoom(seed, nodes)));
  const failures = new Map();
  await admin.save();
  try {
    for (const left = Object.keys(faults); left.length > 0; ) {
      const [fault] = left.splice(left.indexOf(pick(left)), 1);
      for (const room of rooms) room.start();
      await sleep(random.between(300, 800));
      await faults[fault]({ ...cluster, rooms, random, pick });
      await sleep(500);
      for (const room of rooms) room.stop();

      await using(cluster.connect(), (store) =>
        Promise.all(
          rooms
            .filter(({ seed }) => !failures.has(seed))
            .map(({ seed, expectWhole }) =>
              expectWhole(store).catch(({ message, actual }) =>
                failures.set(
                  seed,
                  `seed ${seed}, after ${fault}: ${message} ${JSON.stringify(actual) ?? ""}`,
                ),
              ),
            ),
        ),
      );
      await eventually(async () => {
        const owned = nodes.map((node) => rooms.filter((room) => room.owner() === node).length);
        expect(await Promise.all(nodes.map(liveRooms)), `live rooms after ${fault}`).toEqual(owned);
        expect(await Promise.all(nodes.map(readiness)), `readiness after ${fault}`).toEqual([200, 200]);
      });
    }
  } finally {
    await Promise.all(rooms.map((room) => room.close()));
  }
  const changes = rooms.map((room) => room.changesShown());
  expect(Math.min(...changes)).toBeGreaterThanOrEqual(Object.keys(faults).length);
  if (ROUNDS > 1) {
    const total = changes.reduce((sum, each) => sum + each);
    process.stderr.write(
      `Seeds ${seeds}: ${total} changes to obstacles shown, ${failures.size} seeds failed\n`,
    );
  }
  return [...failures.values()];
}

describeNeeding("Redis and PostgreSQL", findProgram("redis-server") && findProgram("initdb"))(
  "after random faults of the stores",
  () => {
    it.concurrent.for(Object.keys(FAULTS))(
      "every change that was shown is there, one node owns each room, and saving has resumed, with %s",
      { timeout: ROUNDS * 300_000 },
      async (store, test) => {
        const cluster = await startCluster(store, test);
        const failures = [];
        for (let round = 0; round < ROUNDS; round++) {
          const seeds = SEEDS.slice(25 * round, 25 * (round + 1)).filter((seed) => storeOf(seed) === store);
          if (seeds.length > 0) failures.push(...(await runRound(cluster, FAULTS[store], seeds)));
        }
        expect(failures).toEqual([]);
        for (const node of cluster.nodes) expect(node.output()).not.toMatch(/unhandled|"level":60/);
      },
    );
  },
);
