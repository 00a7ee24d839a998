import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { MAX_WAITING_MESSAGES } from "../../../server/room/session/session.ts";
import { MessageBudget } from "../../../server/room/transport/message-budget.ts";
import { AvatarTag } from "../../../shared/codec/frame.ts";
import { SMALL_FLOCK, startTestServer } from "../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer({ limits: { obstaclesPerRoom: 7 } });
});
afterAll(() => server.close());

async function roomOf(count) {
  const room = await server.createRoom({ scenario: SMALL_FLOCK });
  const people = [];
  while (people.length < count) people.push(await server.join(room.code));
  return people;
}

describe("obstacles", () => {
  it("are placed, moved and removed by their owner alone", async () => {
    const [owner, other] = await roomOf(2);
    owner.send("obstacle:place", { x: 10, y: 20, radius: 30 });
    const id = await other.until(({ state }) => Object.keys(state.obstacles)[0]);
    expect(other.state.obstacles[id]).toEqual({ x: 10, y: 20, radius: 30, owner: owner.id });
    expect((await other.refusalOf("obstacle:move", { id, x: 1, y: 1 })).reason).toBe("not-yours");
    expect((await other.refusalOf("obstacle:remove", { id })).reason).toBe("not-yours");
    owner.send("obstacle:move", { id, x: 300, y: 200 });
    await other.until(({ state }) => state.obstacles[id].x === 300);
    owner.send("obstacle:remove", { id });
    await other.until(({ state }) => !state.obstacles[id]);
    expect((await owner.refusalOf("obstacle:remove", { id })).reason).toBe("no-such-obstacle");
  });

  it("stop at five a person and at the room's limit", async () => {
    const [first, second] = await roomOf(2);
    for (let placed = 0; placed < 5; placed++) first.send("obstacle:place", { x: 10, y: 10 });
    expect((await first.refusalOf("obstacle:place", { x: 1, y: 1 })).message).toContain("5 obstacles");
    for (let placed = 0; placed < 2; placed++) second.send("obstacle:place", { x: 10, y: 10 });
    expect((await second.refusalOf("obstacle:place", { x: 1, y: 1 })).message).toContain("limit of 7");
  });
});

describe("votes", () => {
  it("combine by median, one ballot a seat", async () => {
    const people = await roomOf(3);
    for (let repeat = 0; repeat < 5; repeat++)
      people[0].send("vote", { separation: 3, alignment: 3, cohesion: 0 });
    people[1].send("vote", { separation: 1, alignment: 0.5, cohesion: 2 });
    await people[2].until(({ state }) => state.voters === 2);
    expect(people[2].state.weights).toEqual({ separation: 2, alignment: 1.75, cohesion: 1 });
    people[2].send("vote", { separation: 1.2, alignment: 0, cohesion: 2 });
    await people[2].until(({ state }) => state.voters === 3);
    expect(people[2].state.weights).toEqual({ separation: 1.2, alignment: 0.5, cohesion: 2 });
    expect(people[2].state.spread.cohesion).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0]);
  });
});

describe("an avatar", () => {
  it("flies no faster than its role allows, however far it is steered", async () => {
    const [person] = await roomOf(1);
    person.send("role", { role: "predator" });
    await person.until(({ frame }) => frame?.avatars.count && frame.avatars.tag[0] === AvatarTag.predator);
    const spot = () => ({
      tick: person.frame.tick,
      x: person.frame.avatars.x[0],
      y: person.frame.avatars.y[0],
    });
    const from = spot();
    const side = from.x < 400 ? 1 : -1;
    person.send("steer", { x: side * 1e300, y: from.y });
    await person.until(() => side * (spot().x - from.x) > 150);
    const to = spot();
    expect(Math.abs(to.x - from.x) / (to.tick - from.tick)).toBeLessThan(person.stage.avatars.predator.speed);
  });
});

describe("a bad message", () => {
  it.each([
    ["steer", { x: Number.NaN, y: 0 }, "invalid-message"],
    ["steer", { x: 1, y: 1 }, "no-role"],
    ["role", { role: "god" }, "invalid-message"],
    ["role", undefined, "invalid-message"],
    ["vote", { separation: Number.POSITIVE_INFINITY, alignment: 1, cohesion: 1 }, "invalid-message"],
    ["vote", { separation: 3.1, alignment: 1, cohesion: 1 }, "invalid-message"],
    ["vote", { separation: 1 }, "invalid-message"],
    ["obstacle:place", { x: "1", y: 2 }, "invalid-message"],
    ["obstacle:place", { x: 1, y: 2, radius: 1e6 }, "invalid-message"],
    ["obstacle:place", { x: -5, y: 2 }, "outside-world"],
    ["host:pause", undefined, "host-only"],
    ["constructor", {}, "unknown-message"],
    ["__proto__", {}, "unknown-message"],
  ])("%s %o is refused as %s and disturbs nobody", async (type, payload, reason) => {
    const [sender, bystander] = await roomOf(2);
    const before = bystander.state;
    expect(await sender.refusalOf(type, payload)).toEqual({ reason, message: expect.stringMatching(/\w/) });
    await Promise.all([sender.moreFrames(2), bystander.moreFrames(2)]);
    expect([bystander.state, bystander.refusals]).toEqual([before, []]);
    server.dropClients();
  });

  it.each([
    [[]],
    [[13]],
    [[13, 0xa4, 118, 111, 116, 101, 0xdd, 255, 255, 255, 255]],
    [[17, 0xa1, 120, 1]],
    [[99]],
  ])("of the bytes %j is refused too", async (bytes) => {
    const [sender] = await roomOf(1);
    sender.socket.send(Uint8Array.from(bytes));
    expect((await sender.until(() => sender.last.refused)).reason).toBe("invalid-message");
    await sender.moreFrames(2);
  });
});

describe("the message limit", () => {
  it("drops the excess of a burst and keeps the sender", async () => {
    const [sender] = await roomOf(1);
    for (let sent = 0; sent < 500; sent++) sender.send("inspect", {});
    expect((await sender.until(() => sender.last.refused)).reason).toBe("too-fast");
    await sender.moreFrames(3);
    expect(sender.closeCode).toBeUndefined();
  });

  it.each([
    [60, { take: 600 }],
    [120, { take: 600, warn: 10, drop: 590 }],
  ])("takes 60 of %i a second for as long as they come", (rate, expected) => {
    const budget = new MessageBudget();
    const counts = {};
    for (let sent = 0; sent < 10 * rate; sent++) {
      const verdict = budget.spend(Math.floor(sent / rate) * 1000);
      counts[verdict] = (counts[verdict] ?? 0) + 1;
    }
    expect(counts).toEqual(expected);
  });

  it("goes on taking messages after the system clock is set back", () => {
    const budget = new MessageBudget();
    budget.spend(3_600_000);
    const verdicts = Array.from({ length: 300 }, (_, sent) => budget.spend(sent * 100));
    expect(new Set(verdicts)).toEqual(new Set(["take"]));
  });

  it("refuses messages while too many wait for the room, and then takes them again", async () => {
    const { code } = await server.createRoom();
    const person = await server.join(code);
    const { session } = server.liveRoom(code);
    const [sender] = session.room.connections.all;
    for (let sent = 0; sent <= MAX_WAITING_MESSAGES; sent++) session.receive(sender, "inspect", {});
    await person.until(({ refusals }) => refusals.length > 0);
    await person.moreFrames(2);
    person.send("role", { role: "leader" });
    await person.until(({ me }) => me.role === "leader");
    expect(person.refusals.map(({ reason }) => reason)).toEqual(["too-fast"]);
  });

  it("disconnects a flood in its sixth second", () => {
    const budget = new MessageBudget();
    let now = 0;
    while (now < 10_000 && budget.spend(now) !== "disconnect") now++;
    expect(now).toBe(5000);
  });
});
