// These files were stored by the first release. Every later one must open them, so never regenerate them.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import facts from "../../fixtures/version-1/facts.json" with { type: "json" };
import { workbookOf } from "../../support/downloads.ts";
import { removeFolder, scratchFolder, startTestServer } from "../../support/server.ts";

const FIXTURES = "test/fixtures/version-1";
const { classroom } = facts;
const data = scratchFolder();
let server;
beforeAll(async () => {
  copyFileSync(join(FIXTURES, "flockroom.db"), join(data, "flockroom.db"));
  // The next day, so that retention does not take the rooms for abandoned.
  const shift = facts.savedAt + 86_400_000 - Date.now();
  server = await startTestServer({ data, now: () => Date.now() + shift });
});
afterAll(async () => {
  await server.close();
  removeFolder(data);
});

async function expectWholeRecording({ code, hostKey }) {
  const timeline = await (await server.request(`/api/rooms/${code}/timeline`, { key: hostKey })).json();
  // A room that wakes records one more frame.
  const { start, end, marks } = classroom.timeline;
  expect([timeline.start, timeline.marks, timeline.end >= end]).toEqual([start, marks, true]);
  const host = await server.join(code, { hostKey, watch: true });
  host.send("host:replay", { position: end - 1 });
  await host.until(
    ({ state, frame }) => state.replay.position === end - 1 && frame?.tick === classroom.lastFrame.tick,
  );
  await host.moreMetrics(1);
  expect([...host.frame.birds.x.slice(0, 12)]).toEqual(classroom.lastFrame.x);
  const votes = await (await server.request(`/api/rooms/${code}/votes.csv`, { key: hostKey })).text();
  expect(votes).toMatch(/,2,0\.5,1\.25,,\d?\r\n/);
  const workbook = await workbookOf(server, { code, hostKey });
  expect(Object.keys(workbook)).toEqual(["Results", "Answers", "Votes", "Metrics", "Events"]);
  const steps = workbook.Events.filter((row) => row[2] === "step").map((row) => row.slice(-2));
  expect(steps).toEqual([
    [null, 1],
    [null, 2],
  ]);

  host.send("host:branch", { position: end - 1 });
  host.send("host:resume");
  await host.until(({ state, frame }) => !state.replay.active && frame.tick > classroom.lastFrame.tick);
  expect(server.logged.filter(({ level }) => level >= 40)).toEqual([]);
}

describe("what version 1 stored", () => {
  it("gives a student their seat, obstacle and answer, at the lesson's step", async () => {
    const student = await server.join(classroom.code, { seat: classroom.seat });
    expect(student.me).toMatchObject(classroom.me);
    expect(student.state).toMatchObject({ obstacles: classroom.obstacles, weights: classroom.weights });
    expect(student.last.seat.answer).toBe(1);
    expect(JSON.parse(student.state.lesson)).toMatchObject({ step: 1, question: { answered: 1 } });
  });

  it.each(facts.flocks)(
    "has the vote, and the $model birds where they were",
    async ({ code, tick, firstX }) => {
      const watcher = await server.join(code, { watch: true });
      await watcher.until(({ frame }) => frame);
      expect(watcher.state).toMatchObject({
        voters: 1,
        weights: { separation: 2, alignment: 0.5, cohesion: 1.25 },
      });
      expect(watcher.frame.tick).toBe(tick);
      expect(Math.abs(watcher.frame.birds.x[0] - firstX)).toBeLessThanOrEqual(watcher.stage.vision / 60);
    },
  );

  it("has the exhibit at the same wall address", async () => {
    const wall = await server.join(facts.exhibit.code, { watch: true, wallKey: facts.exhibit.wallKey });
    expect(await wall.until(({ last }) => last.invitation?.token)).toMatch(/^[\w-]+$/);
  });

  it("replays, exports and branches the database's recording", () => expectWholeRecording(classroom));

  it("replays, exports and branches the recording file", async () => {
    const body = readFileSync(join(FIXTURES, "recording.flock"));
    await expectWholeRecording(
      await (await server.request("/api/recordings", { method: "POST", body })).json(),
    );
  });
});
