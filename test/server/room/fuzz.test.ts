import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pack } from "msgpackr";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { readRecording, writeRecording } from "../../../server/store/recording-file.ts";
import { REFUSAL_STATUS } from "../../../shared/protocol/refusals.ts";
import { newSeatKey } from "../../support/client.ts";
import { damagedCopies, mutantsOf } from "../../support/mutate.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../support/server.ts";

const SCENARIO = {
  ...SMALL_FLOCK,
  world: { width: 800, height: 600 },
  obstacles: [{ position: [9, 9], radius: 20 }],
  params: { vision: 50 },
};
const ADMIN_KEY = "a-sixteen-letter-key";

let server;
let bystander;
let untouched;
beforeAll(async () => {
  // The admin key lifts the throttles, which would otherwise answer in the parsers' stead.
  server = await startTestServer({ adminKey: ADMIN_KEY });
  server.createRoom = async (json) => (await server.request("/api/rooms", { json, key: ADMIN_KEY })).json();
  bystander = await server.join((await server.createRoom({ scenario: SCENARIO })).code);
  untouched = bystander.state;
});
afterEach(async () => {
  await bystander.moreFrames(2);
  expect([bystander.state, bystander.refusals, bystander.frameErrors]).toEqual([untouched, [], []]);
  expect(server.logged.filter(({ level }) => level >= 50)).toEqual([]);
});
afterAll(() => server.close());

const goodMessages = ({ id, state }) => ({
  role: { role: "leader" },
  steer: { x: 5, y: 5 },
  "obstacle:place": { x: 5, y: 5, radius: 30 },
  "obstacle:move": { id: Object.keys(state.obstacles)[0], x: 5, y: 5 },
  "obstacle:remove": { id: "s0" },
  vote: { separation: 1, alignment: 1, cohesion: 1 },
  stream: { blocks: 1 },
  inspect: { bird: 1 },
  answer: { choice: 0 },
  hands: { hands: [{ id: 1, x: 5, y: 5, role: "leader" }] },
  "host:speed": { speed: 1 },
  "host:reset": { newSeed: true },
  "host:scenario": { scenario: SCENARIO, restart: true },
  "host:controls": { message: "Hi", hideNames: true, allow: { vote: true }, caps: { leader: 3 } },
  "host:rename": { id, name: "Ana" },
  "host:assign": { id, role: "predator" },
  "host:shuffle": { leader: 1, predator: 1 },
  "host:voting": { voting: "sealed", seconds: 5 },
  "host:replay": { position: 0, playing: true },
  "host:branch": { position: 0 },
  "host:next": { step: 1 },
  "host:exhibit": { turnSeconds: 20, theme: "auto", record: true },
});

/** Sends within the message limit, by moving the clock on, and waits until the room has taken it all. */
async function sendAll(client, packets) {
  for (let from = 0; from < packets.length; from += 50) {
    server.skip(1000);
    client.refusals.length = 0;
    for (const send of packets.slice(from, from + 50)) send();
    client.send("host:live");
    client.send("the end");
    await client.until(({ refusals }) => refusals.some(({ message }) => message.includes('"the end"')));
    expect(client.refusals.filter(({ reason }) => REFUSAL_STATUS[reason] >= 500)).toEqual([]);
  }
}

describe("awkward messages", () => {
  it.each(["classroom", "exhibit"])("of every type never break a room in %s mode", async (mode) => {
    const { code, hostKey, displayUrl } = await server.createRoom({ mode, scenario: SCENARIO });
    const host = await server.join(code, {
      hostKey,
      wallKey: new URL(displayUrl).hash.slice(1) || undefined,
    });
    const good = goodMessages(host);
    for (const [seed, type] of server.liveRoom(code).session.router.types.entries()) {
      const payloads = mutantsOf(good[type] ?? {}, good[type] ? 45 : 5, seed);
      await sendAll(
        host,
        payloads.map((payload) => () => host.send(type, payload)),
      );
    }
    host.send("host:resume");
    await host.moreFrames(3);
    expect([host.frameErrors, Object.values(host.last.metrics.metrics).every(Number.isFinite)]).toEqual([
      [],
      true,
    ]);
  });

  it("as damaged packets are refused or taken, and never end the socket", async () => {
    const { students } = await classOf(server, ["Ana"]);
    const [ana] = students;
    const packet = Buffer.concat([
      pack("obstacle:place"),
      pack({ x: 5.5, y: [1, { z: "five" }], radius: new Date(0) }),
    ]);
    await sendAll(
      ana,
      damagedCopies(packet, 500, 1).map(
        (bytes) => () => ana.socket.send(Buffer.concat([Buffer.of(13), bytes])),
      ),
    );
    expect(ana.closeCode).toBeUndefined();
  });
});

async function expectAnswer(response) {
  const body = await response.text();
  expect(response.status, body).toBeLessThan(500);
  if (!response.ok) expect(REFUSAL_STATUS[JSON.parse(body).reason], body).toBe(response.status);
  return response.status === 201 ? JSON.parse(body) : undefined;
}

const remove = ({ code, hostKey }) =>
  server.request(`/api/rooms/${code}`, { method: "DELETE", key: hostKey });

describe("awkward requests", () => {
  it("to create or join a room get a room or a reason", async () => {
    for (const json of mutantsOf({ mode: "open", scenario: SCENARIO }, 150, 1)) {
      const room = await expectAnswer(
        await server.request("/api/rooms", { json: json ?? null, key: ADMIN_KEY }),
      );
      if (room) await remove(room);
    }
    const { code } = await server.createRoom({ scenario: SCENARIO });
    for (const json of mutantsOf(
      { seat: newSeatKey(), name: "Ana", blocks: 1, watch: false, token: "t" },
      100,
      2,
    )) {
      await expectAnswer(await server.request(`/matchmake/joinById/${code}`, { json: json ?? null }));
    }
  });

  it("with damaged scenario and lesson files are taken or refused", async () => {
    const { code, hostKey: key } = await server.createRoom({ mode: "classroom", scenario: SCENARIO });
    const files = {
      scenario: Buffer.from(JSON.stringify(SCENARIO)),
      lesson: readFileSync("lessons/1-three-rules.json"),
    };
    for (const [route, file] of Object.entries(files)) {
      const put = async (body) =>
        expectAnswer(await server.request(`/api/rooms/${code}/${route}`, { method: "PUT", key, body }));
      for (const body of damagedCopies(file, 100, 3)) await put(body);
    }
  });

  it("on every route, with odd paths, methods and headers, get a reason", async () => {
    const { code, hostKey: key } = await server.createRoom({ mode: "classroom", scenario: SCENARIO });
    const tails = ["", "/scenario", "/lesson", "/status", "/timeline", "/recording", "/votes.csv", "/%"];
    const paths = [
      ...[code, "%00", "%E0%A4%A", "'--", "x".repeat(3000)].flatMap((each) =>
        tails.map((tail) => `/api/rooms/${each}${tail}`),
      ),
      ...[
        "/api/recordings",
        "/matchmake/joinById/%",
        "/join/%",
        "/assets/..%2f..%2fserver/cli/main.js",
        "/metrics",
        "/api",
      ],
    ];
    const oddHeaders = [
      { "content-encoding": "gzip" },
      { "content-type": "application/json; charset=latin9" },
      { range: "bytes=9-1" },
    ];
    for (const [index, path] of paths.entries()) {
      for (const method of ["GET", "POST", "PUT", "PATCH"]) {
        const init = {
          method,
          key,
          headers: oddHeaders[index % 3],
          body: method === "GET" ? undefined : "[1",
        };
        await expectAnswer(await server.request(path, init));
      }
    }
  });
});

describe("an awkward recording with valid checksums", () => {
  let chunks;
  const upload = async (changed) => {
    const body = await buffer(writeRecording(changed));
    return server.request("/api/recordings", { method: "POST", key: ADMIN_KEY, body });
  };
  const headingEnd = () => 4 + chunks[0].payload.readUInt32LE();
  const heading = () => JSON.parse(chunks[0].payload.toString("utf8", 4, headingEnd()));
  function withHeading(changed) {
    const text = Buffer.from(JSON.stringify(changed ?? null));
    const payload = Buffer.concat([Buffer.alloc(4), text, chunks[0].payload.subarray(headingEnd())]);
    payload.writeUInt32LE(text.length);
    return [{ kind: "segment", payload }];
  }

  beforeAll(async () => {
    const { code, hostKey: key, host } = await classOf(server, ["Ana"], SCENARIO);
    await host.moreFrames(3);
    const file = await (await server.request(`/api/rooms/${code}/recording`, { key })).arrayBuffer();
    chunks = await Readable.from(readRecording(Readable.from([Buffer.from(file)]), 1e9)).toArray();
  });

  it("is refused, or else replays, branches and exports", async () => {
    const events = JSON.parse(chunks.at(-1).payload);
    const mutants = [
      ...mutantsOf(heading(), 120, 4).map(withHeading),
      ...damagedCopies(chunks[0].payload, 60, 5).map((payload) => [{ kind: "segment", payload }]),
      ...mutantsOf(events, 30, 6).map((list) => [
        chunks[0],
        { kind: "events", payload: Buffer.from(JSON.stringify(list ?? null)) },
      ]),
    ];
    const opened = [];
    for (const mutant of mutants) opened.push(await expectAnswer(await upload(mutant)));
    const rooms = opened.filter(Boolean);
    expect(rooms.length).toBeGreaterThan(0);
    expect(rooms.length).toBeLessThan(mutants.length / 2);
    await Promise.all(
      rooms.map(async ({ code, hostKey: key }) => {
        const host = await server.join(code, { hostKey: key, watch: true });
        await host.until(({ state, frame }) => state.replay.active && frame);
        host.send("host:branch", { position: 0 });
        host.send("host:resume");
        await host.until(({ state, frame }) => !state.replay.active && frame.tick > 20);
        for (const name of [
          "timeline",
          "metrics.csv",
          "events.csv",
          "votes.csv",
          "report",
          "workbook.xlsx",
        ]) {
          await expectAnswer(await server.request(`/api/rooms/${code}/${name}`, { key }));
        }
        await remove({ code, hostKey: key });
      }),
    );
  });

  it("that claims a billion birds is refused by the limit", async () => {
    const { scenario } = heading();
    const response = await upload(withHeading({ ...heading(), scenario: { ...scenario, birds: 1e9 } }));
    expect(await response.json()).toEqual({
      reason: "bird-limit",
      message: expect.stringContaining("100,000"),
    });
  });
});
