import { setTimeout as sleep } from "node:timers/promises";
import { expect, vi } from "vitest";
import { isIn, randomDeeds } from "../../../support/deeds.ts";
import { SMALL_FLOCK } from "../../../support/server.ts";
import { storedItems } from "../../../support/stores.ts";

const PEOPLE = 2;
const DEED_MS = 250;
/** As a page does, a person gives a join up after a while and tries again. */
const JOIN_MS = 10_000;

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 200 });

/**
 * One seed: a classroom whose people act at random, with an account of every change that any of them was
 * shown. An obstacle is moved once at most and votes only rise, so no later change can hide a lost one.
 */
export async function busyRoom(seed, nodes) {
  const { random, pick, person: deeds } = randomDeeds(seed);
  const { code, hostKey } = await eventually(() =>
    pick(nodes).createRoom({ mode: "classroom", scenario: { ...SMALL_FLOCK, birds: 20 } }),
  );
  const host = { options: { hostKey, watch: true } };
  const people = Array.from({ length: PEOPLE }, (_, index) => ({
    options: { seat: `a-seat-key-number-${index}` },
    ids: new Set(),
    votes: 0,
    shownVote: 0,
  }));
  const everybody = [host, ...people];
  const shown = { placed: new Set(), moved: new Set(), removed: new Set() };
  const asked = { moved: new Set(), removed: new Set() };
  const MOVED_Y = 1;

  function watch(person, client) {
    let before = [];
    const take = () => {
      const { obstacles } = client.room.state;
      for (const id of before) if (!obstacles.has(id)) shown.removed.add(id);
      before = [...obstacles.keys()];
      for (const [id, { y }] of obstacles) {
        shown.placed.add(id);
        if (y === MOVED_Y) shown.moved.add(id);
      }
    };
    const takeSeat = ({ id, vote }) => {
      person.ids?.add(id);
      if (vote) person.shownVote = Math.max(person.shownVote, vote.cohesion);
    };
    client.room.onStateChange(take);
    client.room.onMessage("seat", takeSeat);
    take();
    takeSeat(client.last.seat);
  }

  function enter(person, node = pick(nodes)) {
    const attempt = node.join(code, person.options).then(
      (client) => {
        watch(person, client);
        person.client?.socket.terminate();
        person.client = client;
      },
      () => sleep(DEED_MS),
    );
    person.entering = true;
    return Promise.race([attempt, sleep(JOIN_MS, undefined, { ref: false })]).then(() => {
      person.entering = false;
    });
  }

  function changeOwn(how, { client }, send) {
    const own = [...client.room.state.obstacles].filter(
      ([id, { owner }]) => owner === client.id && !asked[how].has(id),
    );
    if (own.length === 0) return;
    const [id] = pick(own);
    asked[how].add(id);
    send(id);
  }

  const place = ({ client }) => client.send("obstacle:place", { x: random.between(0, 800), y: 300 });
  const remove = (person) =>
    changeOwn("removed", person, (id) => person.client.send("obstacle:remove", { id }));
  const choices = [
    place,
    place,
    remove,
    remove,
    (person) =>
      changeOwn("moved", person, (id) => person.client.send("obstacle:move", { id, x: 9, y: MOVED_Y })),
    (person) => person.client.send("vote", { separation: 1, alignment: 1, cohesion: ++person.votes / 512 }),
    ({ client }) => deeds.role(client),
    ({ client }) => pick([deeds.steer, deeds.steer, deeds.vanish])(client),
  ];

  function act() {
    for (const person of everybody) if (!isIn(person) && !person.entering) void enter(person);
    const person = pick(people);
    if (isIn(person)) pick(choices)(person);
  }

  /** What was shown, but is not so among these obstacles. */
  const lostFrom = (obstacles) => [
    ...[...shown.placed]
      .filter((id) => !obstacles[id] && !asked.removed.has(id))
      .map((id) => `placing ${id}`),
    ...[...shown.moved]
      .filter((id) => obstacles[id] && obstacles[id].y !== MOVED_Y)
      .map((id) => `moving ${id}`),
    ...[...shown.removed].filter((id) => obstacles[id]).map((id) => `removing ${id}`),
  ];

  const portOf = ({ client }) => Number(new URL(client.socket.url).port);

  async function gather() {
    await Promise.all(
      everybody.filter((person) => !isIn(person) && !person.entering).map((person) => enter(person)),
    );
    expect(
      everybody.map((person) => isIn(person) && !person.entering),
      "everybody is in",
    ).not.toContain(false);
    expect(new Set(everybody.map(portOf)).size, "nodes that serve the room").toBe(1);
  }

  await eventually(gather);
  let timer;
  return {
    seed,
    owner: () => nodes.find(({ port }) => port === portOf(host)),
    changesShown: () => shown.placed.size + shown.moved.size + shown.removed.size,
    start() {
      timer = setInterval(act, DEED_MS);
    },
    stop: () => clearInterval(timer),

    /** One person reloads until they reach the room on this node, while the others stay where they are. */
    async moveTo(node, wanted) {
      const [person] = people;
      while (wanted() && !(isIn(person) && portOf(person) === node.port)) await enter(person, node);
    },

    /** Saving has resumed, and the store and every client have all that anybody was shown. */
    async expectWhole(store) {
      const known = new Set(shown.placed);
      await eventually(async () => {
        await gather();
        const fresh = [...shown.placed].filter((id) => !known.has(id));
        const { obstacle: obstacles = {}, seat: seats } = await storedItems(store, code);
        if (!fresh.some((id) => obstacles[id])) {
          place(people[0]);
          throw new Error("no new change has been stored");
        }
        expect(host.client.last.health.storage, "the host's warning").toBeFalsy();
        expect(lostFrom(obstacles), "lost from the store").toEqual([]);
        for (const { client } of everybody) {
          expect(Object.keys(client.state.obstacles).sort()).toEqual(Object.keys(obstacles).sort());
          expect([lostFrom(client.state.obstacles), client.frameErrors]).toEqual([[], []]);
        }
        for (const { ids, client, shownVote } of people) {
          expect([...ids], "one person's seats").toEqual([client.id]);
          expect(seats[client.id].vote?.cohesion ?? 0, "a stored vote").toBeGreaterThanOrEqual(shownVote);
        }
      });
    },

    async close() {
      clearInterval(timer);
      await eventually(async () => {
        const { status } = await nodes[0].request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey });
        expect([204, 404]).toContain(status);
      });
    },
  };
}
