import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { classOf, SMALL_FLOCK, startTestServer } from "../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterEach(() => server.dropClients());
afterAll(() => server.close());

const VOTE = { separation: 0, alignment: 2, cohesion: 3 };
const names = ({ state }) => Object.values(state.participants).map(({ name }) => name);
const lessonOf = ({ state }) => JSON.parse(state.lesson);

describe("Next", () => {
  async function twoConsoles() {
    const { code, hostKey, host } = await classOf(server, []);
    const question = {
      text: "Which?",
      choices: ["Left", "Right"],
      correct: 2,
      explanation: "Because",
      watchSeconds: 60,
    };
    const steps = [{}, { question }].map((step) => ({ title: "Step", prompt: "Look", ...step }));
    const body = JSON.stringify({ title: "Lesson", steps });
    await server.request(`/api/rooms/${code}/lesson`, { method: "PUT", key: hostKey, body });
    await host.until(({ state }) => state.lesson);
    return [host, await server.join(code, { hostKey, watch: true })];
  }

  it("moves once when two consoles press it together, between steps and within one", async () => {
    const [first, second] = await twoConsoles();
    for (const [seen, pending] of [
      [{ step: 0 }, "answers"],
      [{ step: 1, pending: "answers" }, "explain"],
    ]) {
      first.send("host:next", { seen });
      await first.settled();
      expect(await second.refusalOf("host:next", { seen })).toMatchObject({ reason: "not-now" });
      expect(lessonOf(second)).toMatchObject({ step: 1, pending });
      expect(lessonOf(second).question.revealed?.correct).toBeUndefined();
    }
  });

  it("always moves for a program that does not say what it saw", async () => {
    const [first, second] = await twoConsoles();
    first.send("host:next", {});
    second.send("host:next");
    await first.until(() => lessonOf(first).question?.revealed);
  });
});

describe("a name", () => {
  it("gets into a classroom, and stays when the filter is switched on again", async () => {
    const real = ["Annalise", "Analía", "Harshit", "Fukuda", "Cummings"];
    const { code, host } = await classOf(server, real);
    host.send("host:controls", { nameFilter: true });
    await host.settled();
    expect(names(host)).toEqual(real);
    await expect(server.join(code, { name: "hijo de puta" })).rejects.toThrow("invalid-name");
  });

  it("that is taken gets a number, in the state and in the sheets", async () => {
    const { code, hostKey, host, students } = await classOf(server, ["Sam", "Sam", "s\u200dam", "Ana"]);
    host.send("host:rename", { id: students[3].id, name: "Sam 2" });
    host.send("host:rename", { id: students[0].id, name: "Sam" });
    await host.settled();
    expect(names(host)).toEqual(["Sam", "Sam 2", "s\u200dam 3", "Sam 2 2"]);

    for (const student of students.slice(0, 2)) {
      student.send("vote", VOTE);
      await student.settled();
    }
    const sheet = await (await server.request(`/api/rooms/${code}/votes.csv`, { key: hostKey })).text();
    const rows = sheet.trim().split(/\r?\n/);
    expect(rows.map((row) => row.split(",").slice(2).join())).toEqual([
      "participant,name,separation,alignment,cohesion,lesson,step",
      "1,Sam,0,2,3,,",
      "2,Sam 2,0,2,3,,",
    ]);
  });

  it("cannot copy somebody's made-up name", async () => {
    const { code, students } = await classOf(server, [""]);
    const { name } = students[0].me;
    expect((await server.join(code, { name })).me.name).toBe(`${name} 2`);
  });
});

describe("a host who plays", () => {
  it("keeps a forbidden role when a vote opens, and on returning after a long absence", async () => {
    const { code, hostKey, host } = await classOf(server, []);
    host.send("host:controls", { allow: { predator: false } });
    const player = await server.join(code, { hostKey });
    player.send("role", { role: "predator" });
    player.send("obstacle:place", { x: 100, y: 100 });
    player.send("host:controls", { allow: { vote: true } });
    await player.settled();
    expect(player.me.role).toBe("predator");

    await player.leave();
    await host.until(({ state }) => state.participants[player.id].role === "observer");
    host.send("host:controls", { obstacleLimit: 0 });
    await host.settled();
    const back = await server.join(code, { hostKey, seat: player.key });
    expect([back.me.role, Object.keys(back.state.obstacles).length]).toEqual(["predator", 1]);
    expect((await server.join(code, { seat: player.key })).me.role).toBe("observer");
  });

  it("does not cost a student the last place in a role", async () => {
    const { code, hostKey, host, students } = await classOf(server, ["Ana"]);
    host.send("host:controls", { caps: { leader: 1 } });
    const player = await server.join(code, { hostKey });
    for (const person of [students[0], player]) {
      person.send("role", { role: "leader" });
      await person.settled();
    }
    host.send("host:controls", { allow: { vote: true } });
    await host.settled();
    expect(Object.values(host.state.participants).map(({ role }) => role)).toEqual(["leader", "leader"]);
  });
});

it.each([
  ["the host rewinds", ["host:replay", { position: 0 }], ["host:live"]],
  ["eyes are up front", ["host:controls", { eyesUp: true }], ["host:controls", { eyesUp: false }]],
  [
    "voting is off",
    ["host:controls", { allow: { vote: false } }],
    ["host:controls", { allow: { vote: true } }],
  ],
])("a sealed round waits while %s", async (_, stop, resume) => {
  const { host, students } = await classOf(server, ["Ana"]);
  host.send("host:voting", { voting: "sealed", seconds: 600 });
  host.send(...stop);
  await host.settled();
  server.skip(700_000);
  await host.settled();
  host.send(...resume);
  await host.settled();
  expect(host.state.voting).toBe("sealed");
  students[0].send("vote", VOTE);
  await host.until(({ state }) => state.round.ballots === 1);
  server.skip(600_000);
  await host.until(({ state }) => state.voting === "closed");
});

it("a visitor who returns finds their fading obstacle at its full size again", async () => {
  const { code, hostKey } = await server.createRoom({ mode: "exhibit", scenario: SMALL_FLOCK });
  const keeper = await server.join(code, { watch: true, hostKey });
  keeper.send("host:exhibit", { token: false });
  await keeper.settled();
  const radius = () => Object.values(keeper.state.obstacles)[0]?.radius;
  const visitor = await server.join(code);
  visitor.send("obstacle:place", { x: 100, y: 100, radius: 40 });
  await keeper.until(() => radius() === 40);
  await visitor.leave();
  await keeper.until(() => radius() < 36);
  await server.join(code, { seat: visitor.key });
  await keeper.until(() => radius() === 40);
});

it("the state names the preset that is flying, and none once a file has replaced it", async () => {
  const { code, hostKey, host } = await classOf(server, []);
  const load = (body) => server.request(`/api/rooms/${code}/scenario`, { method: "PUT", key: hostKey, body });
  host.send("host:scenario", { preset: "classic" });
  host.send("host:reset", { newSeed: true });
  await host.settled();
  expect(host.state.preset).toBe("classic");
  const saved = await (await server.request(`/api/rooms/${code}/scenario`, { key: hostKey })).text();
  expect((await load(JSON.stringify({ model: "cruise", birds: 33 }))).ok).toBe(true);
  await host.until(({ state }) => state.preset === "");
  await load(saved);
  await host.until(({ state }) => state.preset === "classic");
});
