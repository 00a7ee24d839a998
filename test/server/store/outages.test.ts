import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "ioredis";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { expectOneLine, flockroom } from "../../support/command.ts";
import { describeNeeding } from "../../support/needs.ts";
import { findProgram, startPostgres, startRedis } from "../../support/programs.ts";
import { classOf, liveRooms, SMALL_FLOCK } from "../../support/server.ts";
import { serversOf } from "../../support/servers.ts";
import { obstacleXs, place, postgresClient, sqliteClient, using } from "../../support/stores.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 100 });
const statusOf = async (node, code) => (await node.request(`/api/rooms/${code}`)).status;

describeNeeding("Redis and PostgreSQL", findProgram("redis-server") && findProgram("initdb"))(
  "when a cluster's parts fail",
  () => {
    let postgres;
    let databases = 0;
    beforeAll(async () => {
      postgres = await startPostgres();
    });
    afterAll(() => postgres?.stop());

    async function newDatabase() {
      const name = `rooms${++databases}`;
      await using(postgresClient(postgres.url), (admin) => admin.query(`create database ${name}`));
      return postgres.url.replace(/postgres$/, name);
    }

    /** Nodes with a Redis of their own. They share one SQLite file, unless they are given a database. */
    async function clusterOf(test) {
      const redis = await startRedis();
      const admin = new Redis(redis.url).on("error", () => {});
      test.onTestFinished(() => {
        admin.disconnect();
        return redis.stop();
      });
      const { data, start } = serversOf(test);
      const startNode = (database) =>
        start({ flags: ["--redis", redis.url, ...(database ? ["--database", database] : [])] });
      return { redis, admin, data, start, startNode };
    }

    it.concurrent("a node frozen in the middle of a save loses its room, and shows nothing unsaved", async (test) => {
      const [{ startNode }, url] = [await clusterOf(test), await newDatabase()];
      const [frozen, other] = [await startNode(url), await startNode(url)];
      const { code, students } = await classOf(frozen, ["Ana", "Ben"]);
      const [ana, ben] = students;
      await place(ana, 10);
      // A lock on a later table holds the save up at a point where it has the room's row.
      await using(postgresClient(url), async (holder) => {
        await holder.query("begin; lock table items in exclusive mode");
        ana.send("obstacle:place", { x: 20, y: 60 });
        const waiting = "select 1 from pg_locks where not granted and relation = 'items'::regclass";
        await vi.waitUntil(async () => (await holder.query(waiting)).length, {
          timeout: 30_000,
          interval: 5,
        });
        frozen.child.kill("SIGSTOP");
      });
      ana.send("obstacle:place", { x: 30, y: 60 });
      const moved = await eventually(() => other.join(code, { seat: ben.key }));
      await place(moved, 40);
      frozen.child.kill("SIGCONT");
      await ana.until(() => ana.closeCode);
      expect([obstacleXs(ana), obstacleXs(moved)]).toEqual([[10], [10, 40]]);
      await eventually(async () => expect([await liveRooms(frozen), await liveRooms(other)]).toEqual([0, 1]));
    });

    it.concurrent("a node cut off half way through a statement loses its room too", async (test) => {
      const [{ startNode }, url] = [await clusterOf(test), await newDatabase()];
      const link = { armed: false, cut: false };
      const proxy = createServer((near) => {
        const far = connect(postgres.port, "127.0.0.1").on("error", () => {});
        far.pipe(near.on("error", () => {}).on("close", () => far.destroy()));
        near.on("data", (bytes) => {
          if (link.cut) return;
          link.cut = link.armed && bytes.includes('insert into "items"');
          // The first message of the statement arrives, and a little of the second.
          far.write(link.cut ? bytes.subarray(0, 1 + bytes.readInt32BE(1) + 8) : bytes);
        });
      }).listen(0, "127.0.0.1");
      await once(proxy, "listening");
      test.onTestFinished(() => void proxy.close());
      const gone = await startNode(url.replace(`:${postgres.port}`, `:${proxy.address().port}`));
      const other = await startNode(url);
      const { code, students } = await classOf(gone, ["Ana"]);
      await place(students[0], 10);
      link.armed = true;
      students[0].send("obstacle:place", { x: 20, y: 60 });
      await vi.waitUntil(() => link.cut, { timeout: 30_000 });
      gone.child.kill("SIGSTOP");
      expect(obstacleXs(await eventually(() => other.join(code)))).toEqual([10]);
    });

    it.concurrent("a node that cannot claim a room does not run it", async (test) => {
      const { data, startNode } = await clusterOf(test);
      const [first, second] = [await startNode(), await startNode()];
      const { code } = await first.createRoom({ scenario: SMALL_FLOCK });
      await first.kill("SIGTERM");
      await using(sqliteClient(data), async (other) => {
        await other.query("create trigger refuse before update on rooms begin select raise(fail, 'no'); end");
        expect(await statusOf(second, code)).toBe(503);
        await other.query("drop trigger refuse");
      });
      expect(await statusOf(second, code)).toBe(200);
    });

    it.concurrent.for([
      ["is out of memory", ["config", "set", "maxmemory", 1], ["config", "set", "maxmemory", 0]],
      [
        "refuses nearly every command",
        ["acl", "setuser", "default", "-@all", "+acl"],
        ["acl", "setuser", "default", "+@all"],
      ],
    ])("live rooms carry on while Redis %s", async ([, spoil, mend], test) => {
      const { admin, startNode } = await clusterOf(test);
      const [node, other] = [await startNode(), await startNode()];
      const { code, host, students } = await classOf(node, ["Ana", "Ben"]);
      await admin.call(...spoil);
      await students[1].leave();
      expect((await other.request("/api/rooms", { json: { scenario: SMALL_FLOCK } })).status).toBe(503);
      await vi.waitUntil(() => /OOM|NOPERM/.test(node.output()), { timeout: 30_000 });
      await host.moreFrames(20);
      await place(students[0], 10);
      await admin.call(...mend);
      expect(obstacleXs(await other.join(code))).toEqual([10]);
      await other.createRoom({ scenario: SMALL_FLOCK });
      expect(node.output() + other.output()).not.toContain("unhandled");
    });

    it.concurrent("a room wakes though Redis restarts with an old listing of it", async (test) => {
      const { redis, admin, data, startNode } = await clusterOf(test);
      const [node, other] = [await startNode(), await startNode()];
      const rooms = [
        await node.createRoom({ scenario: SMALL_FLOCK }),
        await node.createRoom({ scenario: SMALL_FLOCK }),
      ];
      const people = await Promise.all(rooms.map(({ code }) => node.join(code)));
      await admin.save();
      // A room whose epoch has moved on closes at its next save, which is quicker than waiting for it to idle.
      await using(sqliteClient(data), (store) => store.query("update rooms set epoch = epoch + 1"));
      for (const person of people) person.send("role", { role: "leader" });
      await eventually(async () => expect(await admin.hlen("roomcaches")).toBe(0));
      await redis.restart("SIGKILL");
      expect([await statusOf(node, rooms[0].code), await statusOf(other, rooms[1].code)]).toEqual([200, 200]);
    });

    it.concurrent("a live room keeps its owner when Redis restarts empty", async (test) => {
      const { redis, startNode } = await clusterOf(test);
      const [node, other] = [await startNode(), await startNode()];
      const { code, students } = await classOf(node, ["Ana"]);
      await redis.restart("SIGKILL");
      const newcomer = await eventually(() => other.join(code));
      expect([await liveRooms(node), await liveRooms(other)]).toEqual([1, 0]);
      await place(students[0], 10);
      await newcomer.until(() => obstacleXs(newcomer).length === 1);
      await redis.restart("SIGKILL", async () => expect(await node.kill("SIGTERM")).toBe(0));
    });

    it.concurrent("a server without Redis shares its store with nobody", async (test) => {
      const [{ redis, data, start, startNode }, url] = [await clusterOf(test), await newDatabase()];
      const serve = (...flags) => flockroom("serve", "--port", "0", "--data", data, ...flags);
      await startNode();
      expectOneLine(await serve(), /data folder .* is in use/);
      const lone = await start({ flags: ["--database", url] });
      expectOneLine(await serve("--database", url), /database .* is in use/);
      expectOneLine(await serve("--database", url, "--redis", redis.url), /database .* is in use/);
      await lone.kill();
      await (await start({ flags: ["--database", url] })).createRoom({ scenario: SMALL_FLOCK });
    });
  },
);
