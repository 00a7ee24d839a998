import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, it } from "vitest";
import { openClassroom } from "../../../support/classroom.ts";
import { scratchDatabase } from "../../../support/database.ts";

const FOLDER = "test/fixtures/released/lessons";
const store = scratchDatabase();
let room;
afterEach(() => room.close());

async function start(file) {
  const lesson = JSON.parse(readFileSync(`${FOLDER}/${file}`, "utf8"));
  room = await openClassroom(store.db);
  await room.act("host:lesson", { lesson });
  return lesson;
}

it.each(readdirSync(FOLDER))(
  "runs the first release's %s to its end, with its explanations",
  async (file) => {
    const { steps } = await start(file);
    for (const [at, { question }] of steps.entries()) {
      expect(room.lesson.step).toBe(at);
      while (room.lesson.pending) await room.act("host:next");
      const { tick } = room.frame;
      await room.fly(0.4);
      expect(room.frame.tick).toBeGreaterThan(tick);
      expect(room.lesson.question?.revealed.explanation).toEqual(question?.explanation);
      await room.act("host:next");
    }
    expect(room.lesson).toBeUndefined();
  },
);

it("carries on a goal that the first release stored, with its catches and at full sizes", async () => {
  await start("4-safety-in-numbers.json");
  await room.act("host:pause");
  await room.rewrite("lesson-progress", ({ step, phase, answers, turns, before: { allow, caps } }) => {
    const attempt = { value: 17, heldTicks: 0, met: false };
    return { step, phase, answers, flown: 600, attempt, turns, before: { allow, caps } };
  });
  await room.rewrite("controls", ({ sharing: _, ...released }) => released);
  await room.wake();
  await room.fly(1);
  expect([room.goal.value, room.state.controls.sharing, room.state.clock.flown]).toEqual([17, false, 20]);
  await room.act("host:lesson");
  expect(room.state.controls.sharing).toBe(true);
});
