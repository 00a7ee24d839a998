import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { sweep } from "../../../server/store/retention.ts";
import { classOf, removeFolder, scratchFolder, spawnServer, startTestServer } from "../../support/server.ts";

const VOTE = { separation: 0, alignment: 0.5, cohesion: 3 };
const NAMES = ["=1+1", "李小龍", '"Q", x;y', "007"];
let server;
let room;
/** The birds' x positions that were streamed live, by tick. */
const seen = new Map();

const xs = ({ frame }) => [...frame.birds.x.slice(0, frame.birds.count)];
const download = (name, { code, hostKey } = room, from = server) =>
  from.request(`/api/rooms/${code}/${name}`, { key: hostKey });
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const upload = (body, to = server) => to.request("/api/recordings", { method: "POST", body });
const rowCounts = async () => {
  const tables = ["rooms", "items", "flocks", "segments", "events"];
  return Promise.all(
    tables.map(async (table) => (await server.services.db.selectFrom(table).select("code").execute()).length),
  );
};

async function seek(host, viewer, position) {
  const { keyframes } = viewer;
  host.send("host:replay", { position, playing: false });
  await viewer.until(
    ({ state }) => state.replay.active && state.replay.position === position && viewer.keyframes > keyframes,
  );
}

beforeAll(async () => {
  server = await startTestServer();
  room = await classOf(server, []);
  const { host, students } = room;
  const watched = host.until(() => seen.set(host.frame.tick, xs(host)) && host.frame.tick >= 160);
  for (const name of NAMES) students.push(await server.join(room.code, { name }));
  await watched;
  students[0].send("obstacle:place", { x: 400, y: 300 });
  for (const student of students) student.send("vote", VOTE);
  await host.until(() => seen.set(host.frame.tick, xs(host)) && host.frame.tick >= 200);
  host.send("host:pause");
  await host.settled();
});
afterAll(() => server.close());

describe("a replay", () => {
  it("shows everybody what they saw, across segments, and then gives the live room back", async () => {
    const { code, host, students } = room;
    const [student] = students;
    const live = { state: student.state, xs: xs(student) };
    const timeline = await (await download("timeline")).json();
    expect(timeline).toMatchObject({ start: 0, marks: [{ kind: "weights", detail: VOTE }] });

    await seek(host, student, 70);
    expect(student.frame.tick).toBe(142);
    expect(xs(student)).toEqual(seen.get(142));
    expect(student.state).toMatchObject({ obstacles: {}, voters: 0, weights: { cohesion: 1 } });
    expect(
      xs(await server.join(code, { watch: true }).then((late) => late.until(() => late.frame && late))),
    ).toEqual(seen.get(142));
    expect((await student.refusalOf("vote", VOTE)).reason).toBe("not-now");

    host.send("host:replay", { playing: true });
    const replayed = new Map();
    await student.until(
      () =>
        replayed.set(student.frame.tick, xs(student)) && student.state.replay.position === timeline.end - 1,
    );
    for (let tick = 142; tick <= 200; tick += 2)
      expect(replayed.get(tick), `tick ${tick}`).toEqual(seen.get(tick));
    expect(student.state).toMatchObject({ obstacles: live.state.obstacles, weights: VOTE });

    await seek(host, student, 20);
    host.send("host:live");
    await host.settled();
    await student.until(({ state }) => !state.replay.active);
    expect([{ ...student.state, replay: 0 }, xs(student), student.frameErrors]).toEqual([
      { ...live.state, replay: 0 },
      live.xs,
      [],
    ]);
  });
});

describe("the CSV files", () => {
  it("open in Excel with any script, and keep names as text", async () => {
    const bytes = await bytesOf(await download("votes.csv"));
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    const [heading, ...rows] = bytes.toString().slice(1).trimEnd().split("\r\n");
    expect(heading).toBe(
      "time (UTC),seconds flown,participant,name,separation,alignment,cohesion,lesson,step",
    );
    const names = rows.map(
      (row) => /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,[\d.]+,\d,(.*),0,0.5,3,,$/.exec(row)?.[1],
    );
    expect(names.sort()).toEqual(["'=1+1", "李小龍", '"""Q"", x;y"', "'007"].sort());
  });

  it("hold a row of metrics a second, and the events", async () => {
    const metrics = (await (await download("metrics.csv")).text()).trimEnd().split("\r\n");
    expect(metrics[0]).toMatch(
      /tick,model,separation,alignment,cohesion,polarization,milling,nearestNeighbour,flocks,lesson,step$/,
    );
    expect(metrics.length).toBeGreaterThan(6);
    expect(await (await download("events.csv")).text()).toMatch(/,join,1,'=1\+1,.*,obstacle,1,.*,pause,/s);
  });
});

describe("a recording file", () => {
  it("is refused whole if it would take the server over its storage limit", async () => {
    const file = await bytesOf(await download("recording"));
    const { capacity, limits } = server.services;
    const { length } = await server.services.db.selectFrom("rooms").select("code").execute();
    capacity.storedBytes = limits.storageMegabytes * 2 ** 20 - Math.floor(file.length / 2);
    const answer = await (await upload(file)).json();
    await server.retention.run();
    expect(answer).toMatchObject({ reason: "storage-failed", message: expect.stringContaining("5,000 MB") });
    expect((await rowCounts())[0]).toBe(length);
  });

  it("opens on another server, and holds no names", async () => {
    const file = await bytesOf(await download("recording"));
    for (const name of NAMES.slice(0, 2)) expect(file.includes(name)).toBe(false);
    const data = scratchFolder();
    const other = await spawnServer({ data });
    try {
      const opened = await (await upload(file, other)).json();
      const host = await other.join(opened.code, { hostKey: opened.hostKey, watch: true });
      await host.until(({ state, frame }) => state.replay.active && frame);
      await seek(host, host, 90);
      expect(xs(host)).toEqual(seen.get(182));
      expect(await (await download("timeline", opened, other)).json()).toEqual(
        await (await download("timeline")).json(),
      );
    } finally {
      await other.kill();
      removeFolder(data);
    }
  });

  it.each([
    ["cut short", (file) => file.subarray(0, file.length - 1)],
    ["cut short", (file) => file.subarray(0, file.length >> 1)],
    ["cut short", () => Buffer.alloc(0)],
    ["version 2.*upgrade", (file) => Buffer.from(file).fill(2, 8, 9)],
    ["damaged at byte", (file) => Buffer.from(file).fill(0, file.length - 40, file.length - 30)],
    ["not a Flockroom recording", () => Buffer.from('{ "model": "classic" }')],
  ])("that is faulty is refused as %s, and leaves nothing behind", async (words, spoil) => {
    const file = await bytesOf(await download("recording"));
    const [rooms] = await rowCounts();
    const response = await upload(spoil(file));
    expect(await response.json()).toEqual({
      reason: "invalid-recording",
      message: expect.stringMatching(words),
    });
    expect((await rowCounts())[0]).toBe(rooms);
  });
});

describe("a branch", () => {
  it("flies as before with the same votes and otherwise with others, and keeps the first outcome", async () => {
    const { host, students } = room;
    const branchAndFly = async (vote) => {
      host.send("host:branch", { position: 30 });
      await host.until(({ frame, state }) => frame.tick === 0 && state.paused);
      await host.settled();
      expect([host.state.obstacles, host.state.voters]).toEqual([{}, 0]);
      if (vote) students[0].send("vote", vote);
      await students[0].settled();
      host.send("host:resume");
      const flown = await host.until(() => host.frame.tick === 40 && xs(host));
      return Math.max(...flown.map((x, bird) => Math.abs(x - seen.get(40)[bird])));
    };
    students[0].refusals.length = 0;
    expect(await branchAndFly()).toBeLessThanOrEqual(1);
    expect(await branchAndFly(VOTE)).toBeGreaterThan(10);
    const { marks } = await (await download("timeline")).json();
    expect(marks.filter(({ kind }) => kind === "branch")).toMatchObject([
      { detail: { from: 0 } },
      { detail: { from: 0 } },
    ]);
    await seek(host, host, 90);
    expect(xs(host)).toEqual(seen.get(182));
  });
});

describe("what is kept", () => {
  it("loses its oldest part when over its size", async () => {
    const { db } = server.services;
    const segments = () => db.selectFrom("segments").select(["start", "size"]).orderBy("start").execute();
    const before = await segments();
    await sweep(db, "sqlite", {
      grownSince: 0,
      oldest: 0,
      recordingBytes: before.slice(1).reduce((sum, { size }) => sum + size, 0),
      recordingEvents: 5,
    });
    expect(await segments()).toEqual(before.slice(1));
    expect((await rowCounts())[4]).toBe(5);
  });

  it("is gone from the database and its files once the host deletes the room", async () => {
    const response = await server.request(`/api/rooms/${room.code}`, { method: "DELETE", key: room.hostKey });
    expect(response.status).toBe(204);
    expect(await room.students[1].until(({ closeCode, last }) => closeCode && last.refused.reason)).toBe(
      "room-deleted",
    );
    expect(await rowCounts()).toEqual([0, 0, 0, 0, 0]);
    expect((await server.request(`/api/rooms/${room.code}`)).status).toBe(404);
    for (const file of readdirSync(server.data))
      expect(readFileSync(join(server.data, file)).includes("李小龍")).toBe(false);
  });

  it("is deleted after 90 days without use", async () => {
    const { code } = await server.directory.store("open", { model: "classic", birds: 1, obstacles: [] });
    for (const [days, rooms] of [
      [89, [{ code }]],
      [2, []],
    ]) {
      server.skip(days * 86_400_000);
      await server.retention.run();
      expect(await server.services.db.selectFrom("rooms").select("code").execute()).toEqual(rooms);
    }
  });
});
