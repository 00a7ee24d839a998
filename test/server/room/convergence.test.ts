import { afterAll, expect, it, vi } from "vitest";
import { isIn, randomDeeds } from "../../support/deeds.ts";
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
    const { random, pick, ...deeds } = randomDeeds(seed);
    const port = await freePort();
    let server = await startTestServer({ data, port });
    const { code, hostKey } = await server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });
    const everybody = [];

    async function enter(person) {
      // A connection kept alive to the server before a restart fails once.
      person.client = await vi.waitFor(() => server.join(code, person.options), { timeout: 20_000 });
      everybody.push(person.client);
    }
    const host = { options: { hostKey, watch: true } };
    const people = Array.from({ length: PEOPLE }, (_, index) => ({
      options: { seat: `a-seat-key-number-${index}` },
    }));
    const personDeeds = Object.values(deeds.person);
    const hostDeeds = [...Object.values(deeds.host), () => server.skip(31_000)];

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
