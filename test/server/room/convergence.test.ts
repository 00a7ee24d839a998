import { afterAll, expect, it, vi } from "vitest";
import { Random } from "../../../server/sim/random.ts";
import { freePort } from "../../support/programs.ts";
import { removeFolder, SMALL_FLOCK, scratchFolder, startTestServer } from "../../support/server.ts";

const PEOPLE = 5;
const DEEDS = 120;
const data = scratchFolder();
afterAll(() => removeFolder(data));

const birdsOf = ({ frame }) => frame && [frame.tick, ...frame.birds.x.slice(0, frame.birds.count)];

it.each([1, 2, 3])(
  "every client ends with the server's state after random trouble, seed %i",
  async (seed) => {
    const random = new Random(seed);
    const pick = (list) => list[Math.floor(random.next() * list.length)];
    const coin = () => random.next() < 0.5;
    const port = await freePort();
    let server = await startTestServer({ data, port });
    const { code, hostKey } = await server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });
    const everybody = [];

    const isIn = (person) => person.client?.socket.readyState === 1;
    async function enter(person) {
      // A connection kept alive to the server before a restart fails once.
      person.client = await vi.waitFor(() => server.join(code, person.options), { timeout: 20_000 });
      everybody.push(person.client);
    }
    const host = { options: { hostKey, watch: true } };
    const people = Array.from({ length: PEOPLE }, (_, index) => ({
      options: { seat: `a-seat-key-number-${index}` },
    }));
    const spot = () => ({ x: random.between(0, 800), y: random.between(0, 600) });
    const anObstacle = ({ state }) => pick(Object.keys(state.obstacles)) ?? "none";
    const somebody = ({ state }) => pick(Object.keys(state.participants)) ?? "nobody";
    const aRole = () => pick(["observer", "leader", "predator"]);

    const personDeeds = [
      (client) => client.send("role", { role: aRole() }),
      (client) => client.send("steer", spot()),
      (client) =>
        client.send("vote", {
          separation: random.between(0, 3),
          alignment: 1,
          cohesion: random.between(0, 3),
        }),
      (client) => client.send("obstacle:place", spot()),
      (client) => client.send("obstacle:move", { id: anObstacle(client), ...spot() }),
      (client) => client.send("obstacle:remove", { id: anObstacle(client) }),
      (client) => client.socket.terminate(),
      (client) => (client.socket.isPaused ? client.socket.resume() : client.socket.pause()),
    ];
    const hostDeeds = [
      (client) =>
        client.send(
          pick(["host:pause", "host:resume", "host:step", "host:clear", "host:reveal", "host:live"]),
        ),
      (client) => client.send("host:reset", { newSeed: coin() }),
      (client) =>
        client.send("host:scenario", {
          scenario: { model: pick(["classic", "cruise"]), seed: 1, birds: pick([20, 600]) },
        }),
      (client) => client.send("host:controls", { hideNames: coin(), caps: { leader: pick([1, 5]) } }),
      (client) => client.send("host:assign", { id: somebody(client), role: aRole() }),
      (client) =>
        client.send("host:voting", coin() ? { voting: "live" } : { voting: "sealed", seconds: 600 }),
      (client) =>
        client.send("host:replay", { position: Math.floor(random.between(0, 50)), playing: coin() }),
      (client) => client.send("host:branch", { position: Math.floor(random.between(0, 50)) }),
      (client) => client.send("host:live"),
      () => server.skip(31_000),
    ];

    try {
      for (let deed = 1; deed <= DEEDS; deed++) {
        if (deed % 45 === 0) {
          expect(server.logged.filter(({ level }) => level >= 40)).toEqual([]);
          await server.close();
          server = await startTestServer({ data, port });
        }
        const person = random.next() < 0.3 ? host : pick(people);
        // Now and then somebody reloads while their old socket is still open.
        if (!isIn(person) || (person !== host && random.next() < 0.05)) await enter(person);
        pick(person === host ? hostDeeds : personDeeds)(person.client);
        if (isIn(host) && deed % 4 === 0) await host.client.refusalOf("a beat");
      }

      for (const person of [host, ...people]) {
        if (!isIn(person)) await enter(person);
        person.client.socket.resume();
      }
      for (const [type, payload] of [["host:live"], ["host:voting", { voting: "live" }], ["host:pause"]])
        host.client.send(type, payload);
      await host.client.until(({ state }) => state.paused && !state.replay.active);
      const truth = await server.join(code, { watch: true });
      await vi.waitFor(
        () => {
          const state = server.liveRoom(code).state.toJSON();
          expect(Object.values(state.participants).filter(({ connected }) => connected)).toHaveLength(PEOPLE);
          expect(birdsOf(truth)).toHaveLength(1 + truth.stage.birds);
          for (const { client } of [host, ...people])
            expect([client.state, birdsOf(client)]).toEqual([state, birdsOf(truth)]);
        },
        { timeout: 20_000 },
      );
      expect(everybody.flatMap(({ frameErrors }) => frameErrors)).toEqual([]);
      expect(server.logged.filter(({ level }) => level >= 40)).toEqual([]);
    } finally {
      await server.close();
    }
  },
);
