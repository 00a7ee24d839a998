import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { SHEETS } from "../../../shared/protocol/api.ts";
import { CLOSE_DISMISSED } from "../../../shared/protocol/server-messages.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../support/server.ts";

const VOTE = { separation: 2, alignment: 0.5, cohesion: 3 };
let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterEach(() => server.dropClients());
afterAll(() => server.close());

const rolesIn = ({ state }) =>
  Object.values(state.participants)
    .map(({ role }) => role)
    .sort();

describe("without the host key", () => {
  it("every host message is refused", async () => {
    const { code, students } = await classOf(server, ["Ana"]);
    const types = server.liveRoom(code).session.router.types.filter((type) => type.startsWith("host:"));
    expect(types.length).toBeGreaterThan(15);
    for (const type of types)
      expect([type, (await students[0].refusalOf(type, {})).reason]).toEqual([type, "host-only"]);
  });

  it("every host route is refused, also with another room's key", async () => {
    const { code } = await classOf(server, []);
    const other = await server.createRoom({ scenario: SMALL_FLOCK });
    const downloads = [
      "scenario",
      "timeline",
      "recording",
      "report",
      "workbook.xlsx",
      ...SHEETS.map((sheet) => `${sheet}.csv`),
    ];
    for (const [method, path] of [
      ["DELETE", ""],
      ["PUT", "/scenario"],
      ...downloads.map((name) => ["GET", `/${name}`]),
    ]) {
      for (const key of [undefined, other.hostKey]) {
        const response = await server.request(`/api/rooms/${code}${path}`, { method, key });
        expect([path, response.status, (await response.json()).reason]).toEqual([path, 403, "host-only"]);
      }
    }
  });
});

describe("the roster", () => {
  it("locks to newcomers but not to those who have a seat, or to a co-host", async () => {
    const { code, hostKey, host, students } = await classOf(server, ["Ana"]);
    host.send("host:controls", { locked: true });
    await host.settled();
    await expect(server.join(code)).rejects.toThrow("room-locked");
    expect((await server.join(code, { seat: students[0].key })).me.name).toBe("Ana");
    const coHost = await server.join(code, { hostKey });
    coHost.send("host:pause");
    await host.until(({ state }) => state.paused);
  });

  it("removes someone for good, with their obstacles and vote", async () => {
    const { code, host, students } = await classOf(server, ["Ana"]);
    const [ana] = students;
    ana.send("obstacle:place", { x: 5, y: 5 });
    ana.send("vote", VOTE);
    await host.until(({ state }) => state.voters === 1);
    host.send("host:remove", { id: ana.id });
    expect([await ana.until(() => ana.closeCode), ana.last.refused.reason]).toEqual([
      CLOSE_DISMISSED,
      "removed",
    ]);
    await expect(server.join(code, { seat: ana.key })).rejects.toThrow("removed: ");
    await host.settled();
    expect([host.state.participants, host.state.obstacles, host.state.voters]).toEqual([{}, {}, 0]);
  });

  it("renames, filters and hides names", async () => {
    const { code, host, students } = await classOf(server, ["Ana", "Ben"]);
    const names = () => students.map(({ id }) => host.state.participants[id].name);
    await expect(server.join(code, { name: "sh1thead" })).rejects.toThrow("name filter");
    host.send("host:rename", { id: students[1].id, name: "Benjamin" });
    host.send("host:controls", { hideNames: true });
    await host.settled();
    expect(names()).toEqual([expect.stringMatching(/^\w+ \w+$/), expect.stringMatching(/^\w+ \w+$/)]);
    host.send("host:controls", { hideNames: false });
    await host.settled();
    expect(names()).toEqual(["Ana", "Benjamin"]);
  });
});

describe("the host's switches", () => {
  it("freeze every student control with a message", async () => {
    const { host, students } = await classOf(server, ["Ana"]);
    host.send("host:controls", { eyesUp: true, message: "Look here" });
    await students[0].until(({ state }) => state.controls.message === "Look here");
    for (const [type, payload] of [
      ["vote", VOTE],
      ["role", { role: "leader" }],
      ["obstacle:place", { x: 1, y: 1 }],
    ]) {
      expect((await students[0].refusalOf(type, payload)).reason).toBe("eyes-up");
    }
  });

  it("forbid flying as a bird too, when a program that knows only the other roles forbids both", async () => {
    const { host } = await classOf(server, []);
    const birdAfter = async (allow) => {
      host.send("host:controls", { allow });
      await host.settled();
      return host.state.controls.allow.bird;
    };
    expect(await birdAfter({ leader: false })).toBe(true);
    expect(await birdAfter({ obstacle: false, leader: false, predator: false, vote: false })).toBe(false);
    expect(await birdAfter({ leader: false, predator: false, bird: true })).toBe(true);
  });

  it("forbid, cap, assign and shuffle roles", async () => {
    const { host, students } = await classOf(server, ["Ana", "Ben", "Cy"]);
    for (const student of students) student.send("role", { role: "leader" });
    await host.until(() => rolesIn(host).every((role) => role === "leader"));
    host.send("host:controls", { caps: { leader: 1 }, allow: { predator: false } });
    await host.settled();
    expect(rolesIn(host)).toEqual(["leader", "observer", "observer"]);
    const idle = students.find(({ id }) => host.state.participants[id].role === "observer");
    expect((await idle.refusalOf("role", { role: "leader" })).reason).toBe("role-full");
    expect((await idle.refusalOf("role", { role: "predator" })).reason).toBe("tool-forbidden");

    host.send("host:assign", { id: idle.id, role: "predator" });
    await idle.until(({ me, last }) => me.role === "predator" && last.seat.assigned === "predator");
    host.send("host:shuffle", { leader: 2, predator: 5 });
    await host.settled();
    expect(rolesIn(host)).toEqual(["leader", "leader", "predator"]);
  });
});

describe("the flock's controls", () => {
  it("step one tick, slow down, and reset to the same start or another", async () => {
    const { host } = await classOf(server, []);
    const flockAfter = async (type, payload) => {
      host.send(type, payload);
      await host.settled();
      return { tick: host.frame.tick, x: host.frame.birds.x.slice(0, 60) };
    };
    const { tick } = await flockAfter("host:pause");
    expect((await flockAfter("host:step")).tick).toBe(tick + 1);
    const start = await flockAfter("host:reset");
    expect(start.tick).toBe(0);
    await flockAfter("host:step");
    expect(await flockAfter("host:reset", {})).toEqual(start);
    expect((await flockAfter("host:reset", { newSeed: true })).x).not.toEqual(start.x);

    host.send("host:speed", { speed: 0.5 });
    await flockAfter("host:resume");
    const before = { frames: host.frames, tick: host.frame.tick };
    await host.moreFrames(5);
    expect(host.frame.tick - before.tick).toBe(host.frames - before.frames);
  });

  it("change the bird count while the birds fly on, also onto a thread and back", async () => {
    const { host, students } = await classOf(server, ["Ana"]);
    students[0].send("role", { role: "leader" });
    students[0].send("obstacle:place", { x: 5, y: 5 });
    for (const birds of [200, 6000, 30]) {
      await host.moreFrames(2);
      const { tick } = host.frame;
      host.send("host:scenario", { scenario: { ...SMALL_FLOCK, birds } });
      await host.until(({ frame }) => frame.birds.count === birds);
      expect(host.frame.tick).toBeGreaterThan(tick);
    }
    expect([Object.keys(host.state.obstacles).length, host.frame.avatars.tag[0], host.frameErrors]).toEqual([
      1,
      1,
      [],
    ]);
  });

  it("save and load a scenario file, and keep the room when the file is wrong", async () => {
    const { code, hostKey: key, host } = await classOf(server, []);
    const path = `/api/rooms/${code}/scenario`;
    const file =
      '\ufeff{ // mine\r\n "model": "Cruise", "birds": 12, "obstacles": [{"position": [9, 9], "radius": 20}], }';
    expect((await server.request(path, { method: "PUT", key, body: file })).status).toBe(204);
    await host.until(({ frame, stage }) => stage.model === "cruise" && frame.birds.count === 12);
    const wrong = await server.request(path, {
      method: "PUT",
      key,
      body: '{ "model": "cruise", "brids": 5 }',
    });
    expect((await wrong.json()).message).toMatch(/1:22.*"birds"/s);
    expect(await (await server.request(path, { key })).json()).toMatchObject({
      model: "cruise",
      birds: 12,
      obstacles: [{ position: [9, 9], radius: 20 }],
    });
    host.send("host:clear");
    await host.until(({ state }) => Object.keys(state.obstacles).length === 0);
  });
});

describe("a timed round", () => {
  it("keeps its ballots out of every byte sent to a student, and of the host's data, until the reveal", async () => {
    const { code, hostKey: key, host, students } = await classOf(server, ["Ana", "Ben"]);
    const secret = { separation: Math.SQRT2, alignment: Math.LN2, cohesion: Math.E };
    const forms = Object.values(secret).flatMap((value) => {
      const [double, single] = [
        Buffer.from(Float64Array.of(value).buffer),
        Buffer.from(Float32Array.of(value).buffer),
      ];
      return [
        double,
        Buffer.from(double).reverse(),
        single,
        Buffer.from(single).reverse(),
        String(value).slice(0, 9),
      ];
    });
    const received = [];
    for (const { socket } of students) socket.on("message", (data) => received.push(Buffer.from(data)));
    const leaked = () => forms.some((form) => Buffer.concat(received).includes(form));

    host.send("host:voting", { voting: "sealed", seconds: 30 });
    await students[0].until(({ state }) => state.voting === "sealed");
    const { weights, spread } = students[1].state;
    students[0].send("vote", secret);
    await students[0].until(({ last }) => last.seat.ballotCast);
    const late = await server.join(code);
    server.skip(30_000);
    await students[1].until(({ state }) => state.voting === "closed");
    expect((await students[1].refusalOf("vote", VOTE)).reason).toBe("voting-closed");
    for (const name of ["votes.csv", "events.csv", "recording", "scenario"]) {
      received.push(
        Buffer.from(await (await server.request(`/api/rooms/${code}/${name}`, { key })).arrayBuffer()),
      );
    }
    expect(leaked()).toBe(false);
    for (const { state } of [late, students[1]])
      expect(state).toMatchObject({ weights, spread, voters: 0, round: { ballots: 1 } });

    host.send("host:reveal");
    await students[1].until(({ state }) => state.voters === 1);
    expect([students[1].state.weights, students[1].state.voting, leaked()]).toEqual([secret, "locked", true]);
  });
});
