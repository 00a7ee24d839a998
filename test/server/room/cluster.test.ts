import { Redis } from "ioredis";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { describeNeeding } from "../../support/needs.ts";
import { findProgram, startPostgres, startRedis } from "../../support/programs.ts";
import { classOf, liveRooms, SMALL_FLOCK, spawnServer } from "../../support/server.ts";

const VOTE = { separation: 2, alignment: 0.5, cohesion: 3 };

describeNeeding("Redis and PostgreSQL", findProgram("redis-server") && findProgram("initdb"))(
  "a cluster",
  () => {
    let redis;
    let postgres;
    let inspector;
    const nodes = [];

    beforeAll(async () => {
      [redis, postgres] = [await startRedis(), await startPostgres()];
      inspector = new Redis(redis.url);
    });
    afterEach(async () => {
      for (const node of nodes.splice(0)) await node.kill();
      await inspector.flushall();
    });
    afterAll(async () => {
      inspector?.disconnect();
      await Promise.all([redis?.stop(), postgres?.stop()]);
    });

    async function startNodes(count) {
      const flags = ["--redis", redis.url, "--database", postgres.url];
      nodes.push(
        ...(await Promise.all(Array.from({ length: count }, () => spawnServer({ data: "unused", flags })))),
      );
      return nodes;
    }

    /** As a page does: tries again for as long as the server says to. */
    const rejoin = (node, code, options) => vi.waitFor(() => node.join(code, options), { timeout: 40_000 });

    async function furnishedRoom(owner, other) {
      const { code, hostKey, students } = await classOf(owner, ["Ana"]);
      students.push(await other.join(code, { name: "李" }));
      for (const [index, student] of students.entries()) {
        student.send("role", { role: "leader" });
        student.send("obstacle:place", { x: 50 + index, y: 60 });
        student.send("vote", VOTE);
      }
      await students[0].until(({ state }) => state.voters === 2);
      return { code, hostKey, students, before: students[0].state };
    }

    function expectSameRoom(client, { participants, obstacles, weights, voters }) {
      const seats = (all) =>
        Object.entries(all)
          .map(([id, { name, role }]) => [id, name, role])
          .sort();
      expect(seats(client.state.participants)).toEqual(seats(participants));
      expect(client.state).toMatchObject({ obstacles, weights, voters });
    }

    it("wakes a killed node's room on exactly one other, also when two try at once", async () => {
      const [owner, ...others] = await startNodes(3);
      const { code, hostKey, students, before } = await furnishedRoom(owner, others[0]);
      expect(await Promise.all(nodes.map(liveRooms))).toEqual([1, 0, 0]);
      await owner.kill();

      const back = await Promise.all(
        students.map(({ key }, index) => rejoin(others[index], code, { seat: key })),
      );
      for (const client of back) {
        await client.until(({ state }) =>
          Object.values(state.participants).every(({ connected }) => connected),
        );
        expectSameRoom(client, before);
      }
      expect((await Promise.all(others.map(liveRooms))).sort()).toEqual([0, 1]);
      for (const node of others) {
        const votes = await node.request(`/api/rooms/${code}/recording`, { key: hostKey });
        expect((await votes.arrayBuffer()).byteLength).toBeGreaterThan(100);
      }
    });

    it("drains on SIGTERM, and gives each sleeping room one owner when both nodes wake it together", async () => {
      const [leaving, ...others] = await startNodes(3);
      const { code, students, before } = await furnishedRoom(leaving, others[0]);
      const codes = [code];
      while (codes.length < 12) codes.push((await leaving.createRoom({ scenario: SMALL_FLOCK })).code);
      const { tick } = students[0].frame;
      expect(await leaving.kill("SIGTERM")).toBe(0);

      const answers = await Promise.all(
        codes.flatMap((each) => others.map((node) => node.request(`/api/rooms/${each}`))),
      );
      expect(answers.map(({ status }) => status)).toEqual(new Array(24).fill(200));
      expect((await liveRooms(others[0])) + (await liveRooms(others[1]))).toBe(12);
      const back = await others[1].join(code, { seat: students[0].key });
      await back.moreFrames(1);
      expectSameRoom(back, before);
      expect(back.frame.tick).toBeGreaterThan(tick);
    });

    it("lets a node that froze give up its room rather than overwrite the new owner's changes", async () => {
      const [frozen, other] = await startNodes(2);
      const { code, students } = await furnishedRoom(frozen, other);
      frozen.child.kill("SIGSTOP");
      const moved = await rejoin(other, code, { seat: students[1].key });
      frozen.child.kill("SIGCONT");
      students[0].send("obstacle:place", { x: 1, y: 1 });
      await students[0].until(({ closeCode }) => closeCode);
      expect(Object.keys(students[0].state.obstacles)).toHaveLength(2);
      await rejoin(frozen, code, { seat: students[0].key });
      await moved.until(({ state }) => state.participants[students[0].id].connected);
      expect([await liveRooms(frozen), await liveRooms(other)]).toEqual([0, 1]);
    });

    it("leaves no key or channel in Redis after a thousand rooms", { timeout: 240_000 }, async () => {
      const flags = ["--redis", redis.url, "--database", postgres.url, "--admin-key", "a-sixteen-letter-key"];
      nodes.push(await spawnServer({ data: "unused", flags }));
      const [node] = nodes;
      expect((await node.request("/readyz")).status).toBe(200);
      const footprint = async () => [(await inspector.keys("*")).sort(), await inspector.pubsub("CHANNELS")];
      const before = await footprint();
      const openAndClose = async () => {
        const json = { scenario: SMALL_FLOCK };
        const { code, hostKey } = await (await node.request("/api/rooms", { json, key: flags[5] })).json();
        expect((await node.request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey })).status).toBe(
          204,
        );
      };
      for (let round = 0; round < 50; round++) await Promise.all(Array.from({ length: 20 }, openAndClose));
      await expect.poll(footprint).toEqual(before);
    });
  },
);
