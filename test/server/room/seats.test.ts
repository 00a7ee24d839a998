import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { GRACE_MS } from "../../../server/room/people/admission.ts";
import { CLOSE_DISMISSED } from "../../../shared/protocol/server-messages.ts";
import { newSeatKey } from "../../support/client.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

const VOTE = { separation: 2, alignment: 0.5, cohesion: 3 };
let server;
beforeAll(async () => {
  server = await startTestServer({ limits: { participantsPerRoom: 120 } });
});
afterAll(() => server.close());

const newRoom = () => server.createRoom({ scenario: SMALL_FLOCK });

async function settleIn(code) {
  const person = await server.join(code, { name: "Ñandú" });
  person.send("role", { role: "leader" });
  person.send("obstacle:place", { x: 100, y: 120 });
  person.send("vote", VOTE);
  await person.until(() => person.state.voters === 1);
  return person;
}

function expectWholeSeat(person, id) {
  expect(person.state.participants[id]).toMatchObject({ name: "Ñandú", role: "leader", connected: true });
  expect(Object.values(person.state.obstacles)).toMatchObject([{ x: 100, y: 120, owner: id }]);
  expect(person.last.seat).toMatchObject({ id, vote: VOTE });
  expect(person.state.weights).toEqual(VOTE);
}

describe("a seat", () => {
  it("passes to a reload while the old socket is still open", async () => {
    const { code } = await newRoom();
    const before = await settleIn(code);
    const after = await server.join(code, { seat: before.key, name: "Somebody else" });
    expectWholeSeat(after, before.id);
    expect(Object.keys(after.state.participants)).toHaveLength(1);
    expect(await before.until(() => before.closeCode)).toBe(CLOSE_DISMISSED);
    expect(before.last.refused.reason).toBe("seat-taken-over");
    await after.moreFrames(3);
    expect(after.me.connected).toBe(true);
  });

  it("is not taken by a join whose socket has closed meanwhile", async () => {
    const { code } = await newRoom();
    const person = await server.join(code);
    const late = { closed: true, backlog: 0, send() {}, close() {} };
    await expect(server.liveRoom(code).session.join(late, { seat: person.key })).rejects.toThrow("closed");
    await person.moreFrames(3);
    expect([person.me.connected, person.closeCode]).toEqual([true, undefined]);
  });

  it("is one seat after a double tap on Join", async () => {
    const { code } = await newRoom();
    const watcher = await server.join(code, { watch: true });
    const seat = newSeatKey();
    // The loser of the race may be dismissed before it has finished joining.
    await Promise.any([server.join(code, { seat }), server.join(code, { seat })]);
    await watcher.moreMetrics(2);
    expect(Object.values(watcher.state.participants)).toMatchObject([{ connected: true }]);
  });

  it("gives up its avatar, role and vote after a grace period, and has them back on return", async () => {
    const { code } = await newRoom();
    const watcher = await server.join(code, { watch: true });
    const person = await settleIn(code);
    const { id } = person;
    person.socket.terminate();
    await watcher.until(() => watcher.state.participants[id]?.connected === false);
    expect(watcher.state).toMatchObject({ voters: 1, participants: { [id]: { role: "leader" } } });

    server.skip(GRACE_MS);
    await watcher.until(() => watcher.state.voters === 0 && !watcher.frame.avatars.tag[0]);
    expect(watcher.state.participants[id].role).toBe("observer");
    expect(watcher.state.weights).toEqual({ separation: 1, alignment: 1, cohesion: 1 });

    server.skip(10 * 60_000);
    expectWholeSeat(await server.join(code, { seat: person.key }), id);
    await watcher.until(() => watcher.frame.avatars.count > 0 && watcher.frame.avatars.tag[0]);
  });

  it("is marked as away when its phone vanishes without closing the socket", async () => {
    const { code } = await newRoom();
    const watcher = await server.join(code, { watch: true });
    const phone = await settleIn(code);
    await watcher.until(({ state }) => state.participants[phone.id]);
    phone.socket.pause();
    await watcher.until(({ state }) => !state.participants[phone.id].connected);
    server.skip(GRACE_MS);
    await watcher.until(({ state }) => state.voters === 0);
    expect(watcher.state.participants[phone.id].role).toBe("observer");
  });

  it("goes to each of a hundred people who join in the same second from one address", async () => {
    const { code } = await newRoom();
    const people = await Promise.all(Array.from({ length: 100 }, () => server.join(code, { blocks: 0 })));
    await people[0].until(({ state }) => Object.keys(state.participants).length === 100);
    const participants = Object.values(people[0].state.participants);
    expect(new Set(participants.map(({ slot }) => slot)).size).toBe(100);
    expect(new Set(participants.map(({ name }) => name)).size).toBe(100);
    server.dropClients();
  });

  it("is refused in a full room, until somebody has left", async () => {
    const { code } = await newRoom();
    server.services.limits.participantsPerRoom = 2;
    const [first, second] = [await settleIn(code), await server.join(code)];
    await expect(server.join(code)).rejects.toThrow("room-full: The room is at its limit of 2 participants.");
    await first.leave();
    await second.until(() => second.state.voters === 0);
    const third = await server.join(code);
    expect(Object.keys(third.state.participants).sort()).toEqual([second.id, third.id].sort());
    expect(third.state.obstacles).toEqual({});
    server.services.limits.participantsPerRoom = 120;
  });

  it("never shows its key, or the host's, to anybody", async () => {
    const { code, hostKey } = await newRoom();
    const host = await server.join(code, { hostKey });
    const guest = await server.join(code);
    const everything = JSON.stringify([guest.state, guest.last, server.logged]);
    for (const secret of [hostKey, host.key, guest.key]) expect(everything).not.toContain(secret);
  });

  it.each([
    [{ seat: "short" }, /invalid-request: seat: .*16 to 64/],
    [{ name: "x".repeat(25) }, /invalid-name: .*24 characters/],
    [{ name: 7 }, /invalid-request: name/],
    [{ hostKey: "guess" }, /host-only/],
  ])("is refused for %o", async (options, message) => {
    await expect(server.join((await newRoom()).code, options)).rejects.toThrow(message);
  });
});
