import { afterEach, describe, expect, it } from "vitest";
import { CLOSE_DISMISSED } from "../../../../shared/protocol/server-messages.ts";
import { workbookOf } from "../../../support/downloads.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../../support/server.ts";

const LESSON = {
  title: "Lesson",
  steps: [
    {
      title: "Ask",
      prompt: "Think",
      scenario: SMALL_FLOCK,
      question: { text: "Which?", choices: ["A", "B"] },
    },
  ],
};
let server;
afterEach(() => server.close());

const startAfter = ({ code, hostKey }, key) =>
  server.request("/api/rooms", { json: { after: { code, hostKey } }, key });
const reasonOf = async (answer) => (await (await answer).json()).reason;

describe("a new class", () => {
  it("starts clean with the teacher's settings, takes the screens along, and leaves the students behind", async () => {
    server = await startTestServer();
    const last = await classOf(server, ["Ana", "Ben"]);
    const { host, students } = last;
    const projector = await server.join(last.code, { watch: true });
    const settings = { nameFilter: false, obstacleLimit: 2, allow: { predator: false }, caps: { leader: 3 } };
    host.send("host:controls", settings);
    await host.settled();
    const { controls } = host.state;
    await server.request(`/api/rooms/${last.code}/lesson`, {
      method: "PUT",
      key: last.hostKey,
      json: LESSON,
    });
    students[0].send("answer", { choice: 1 });
    await students[0].settled();
    host.send("host:controls", { locked: true, eyesUp: true, message: "Bye" });
    host.send("host:replay", { position: 0 });
    await host.until(({ state }) => state.replay.active);

    const next = await (await startAfter(last)).json();
    expect(await projector.until(({ last }) => last.moved)).toEqual({ code: next.code });
    expect(await host.until(({ last }) => last.moved)).toEqual({ code: next.code, hostKey: next.hostKey });
    for (const student of students) {
      expect(await student.until(({ closeCode }) => closeCode)).toBe(CLOSE_DISMISSED);
      expect(student.last.refused.reason).toBe("class-ended");
      expect(JSON.stringify([student.last, student.state])).not.toContain(next.code);
    }

    const { state } = await server.join(next.code, { hostKey: next.hostKey, watch: true });
    expect([state.controls, state.participants]).toEqual([controls, {}]);
    expect(state).toMatchObject({
      mode: "classroom",
      lesson: "",
      results: "",
      paused: false,
      voting: "live",
    });
    expect(state.preset).not.toBe("");
    expect((await workbookOf(server, next)).Answers).toHaveLength(1);

    expect(host.state).toMatchObject({ paused: true, lesson: "" });
    await expect(server.join(last.code)).rejects.toThrow("room-locked");
    const { Answers } = await workbookOf(server, last);
    expect(Answers.slice(1).map((row) => [row[3], row[6]])).toEqual([
      ["Ana", "B"],
      ["Ben", null],
    ]);
  });

  it("keeps a scene that the teacher chose, without what students did to it", async () => {
    server = await startTestServer();
    const last = await classOf(server, ["Ana"], {
      ...SMALL_FLOCK,
      obstacles: [{ position: [50, 50], radius: 20 }],
    });
    last.students[0].send("obstacle:place", { x: 400, y: 300 });
    last.students[0].send("vote", { separation: 3, alignment: 3, cohesion: 3 });
    await last.students[0].settled();
    const { state } = await server.join((await (await startAfter(last)).json()).code, { watch: true });
    expect(JSON.parse(state.scenario).birds).toBe(SMALL_FLOCK.birds);
    expect([Object.values(state.obstacles), state.weights]).toMatchObject([[{ x: 50 }], { cohesion: 1 }]);
  });

  it("is refused without the host key, after an open room or on a full server, and the class goes on", async () => {
    server = await startTestServer({ limits: { liveRooms: 2 } });
    const last = await classOf(server, ["Ana"]);
    const open = await server.createRoom({ scenario: SMALL_FLOCK });
    expect(await reasonOf(startAfter({ ...last, hostKey: open.hostKey }))).toBe("host-only");
    expect(await reasonOf(startAfter({ code: last.code }))).toBe("invalid-request");
    expect(await reasonOf(startAfter(open))).toBe("not-now");
    expect(await reasonOf(startAfter(last))).toBe("server-full");
    await last.students[0].settled();
    expect(last.host.state).toMatchObject({ paused: false, controls: { locked: false } });
  });

  it("needs the admin key where any new room does", async () => {
    server = await startTestServer({ adminKey: "the-admin-key" });
    const json = { mode: "classroom", scenario: SMALL_FLOCK };
    const last = await (await server.request("/api/rooms", { json, key: "the-admin-key" })).json();
    expect(await reasonOf(startAfter(last))).toBe("admin-only");
    expect((await startAfter(last, "the-admin-key")).status).toBe(201);
  });
});
