import { afterEach, describe, expect, it } from "vitest";
import { openClassroom } from "../../../support/classroom.ts";
import { scratchDatabase } from "../../../support/database.ts";
import { chase, steering } from "./players.ts";

const store = scratchDatabase();
const FLOCK = { model: "classic", birds: 30 };
const VOTE = { separation: 0, alignment: 2, cohesion: 3 };
const QUESTION = {
  text: "Which?",
  choices: ["Left", "Right"],
  correct: 2,
  explanation: "Because",
  watchSeconds: 2,
};
const NO_TOOLS = { obstacle: false, leader: false, predator: false, bird: false, vote: false };
let room;

const lessonOf = (steps) => ({
  title: "Lesson",
  steps: steps.map((step, at) => ({ title: `Step ${at + 1}`, prompt: "Look", ...step })),
});
const roles = () => room.students.map(({ seat }) => seat.role);
const events = async (kind) =>
  (await room.sheet("events")).filter(([event]) => event === kind).map((row) => JSON.parse(row[3]));

async function start(...steps) {
  room = await openClassroom(store.db);
  await room.act("host:lesson", { lesson: lessonOf(steps) });
  return room.students;
}
afterEach(() => room.close());

describe("a step", () => {
  it("sets the flock, weights, tools and caps, and tells only hosts its notes", async () => {
    const [ana, ben] = await start({
      scenario: FLOCK,
      weights: { cohesion: 0 },
      tools: ["leader"],
      caps: { leader: 1 },
      notes: "Psst",
    });
    expect(room.stage.birds).toBe(30);
    expect(room.state).toMatchObject({
      weights: { alignment: 1, cohesion: 0 },
      voting: "locked",
      paused: false,
    });
    expect(await ana.refusalOf("role", { role: "leader" })).toBeUndefined();
    expect(await ben.refusalOf("role", { role: "leader" })).toMatchObject({ reason: "role-full" });
    expect(await ben.refusalOf("vote", VOTE)).toMatchObject({ reason: "tool-forbidden" });
    expect([room.host.last.notes, ana.last.notes]).toEqual([{ notes: { en: "Psst" } }, undefined]);
  });

  it("lets the flock fly on in sequence, and gives the same setup when jumped to", async () => {
    const [ana] = await start(
      { scenario: FLOCK, tools: ["obstacle", "vote"], weights: { separation: 3 } },
      { weights: { alignment: 2 }, tools: ["predator"] },
      { scenario: { model: "cruise", birds: 5 }, deal: { leader: 2 }, paused: true },
    );
    const setup = () => {
      const { stage, weights, controls, voting, paused, speed, obstacles, lesson } = room.state;
      return { stage, weights, controls, voting, paused, speed, obstacles, lesson, roles: roles() };
    };
    ana.send("obstacle:place", { x: 9, y: 9 });
    ana.send("vote", VOTE);
    await room.fly(1);
    await room.act("host:next");
    expect(room.frame.tick).toBeGreaterThan(30);
    const inSequence = setup();
    expect(inSequence.weights).toEqual({ separation: 1, alignment: 2, cohesion: 1 });

    await room.act("host:next");
    await room.act("host:speed", { speed: 0.25 });
    await room.act("host:next", { step: 1 });
    expect(setup()).toEqual(inSequence);
    expect((await events("step")).map(({ step }) => step)).toEqual([1, 2, 3, 2]);
  });

  it("needs only Next to start a paused flock, reveal a sealed vote and end the lesson", async () => {
    room = await openClassroom(store.db);
    await room.act("host:controls", { allow: { predator: false }, caps: { leader: 2 } });
    const { controls } = room.state;
    const lesson = lessonOf([{ paused: true }, { tools: ["vote"], voting: "sealed", deal: { predator: 1 } }]);
    await room.act("host:lesson", { lesson });
    await room.act("host:next");
    expect([room.lesson.step, room.state.paused]).toEqual([0, false]);

    await room.act("host:next");
    await room.students[0].refusalOf("vote", VOTE);
    expect(room.state).toMatchObject({ paused: true, voting: "sealed", weights: { cohesion: 1 } });
    await room.act("host:next");
    expect(room.state).toMatchObject({ paused: false, weights: VOTE });

    await room.act("host:next");
    expect(room.state).toMatchObject({ lesson: "", controls, voting: "live" });
    expect(roles()).not.toContain("predator");
  });

  it("passes dealt roles round the class, replaces who leaves and stops on time", async () => {
    const [ana] = await start({ deal: { leader: 1 }, turnSeconds: 5, flySeconds: 12 });
    expect(roles()).toEqual(["leader", "observer", "observer"]);
    await room.fly(5.5);
    expect(roles()).toEqual(["observer", "leader", "observer"]);
    room.students[1].leave();
    await room.fly(0.2);
    expect(roles()).toEqual(["observer", "observer", "leader"]);
    await room.fly(8);
    expect([ana.seat.role, room.state.paused]).toEqual(["leader", true]);
  });

  it("refuses what makes no sense, and changes nothing", async () => {
    room = await openClassroom(store.db, { limits: { birdsPerRoom: 50 } });
    const [ana] = room.students;
    await expect(room.act("host:next")).rejects.toThrow("No lesson is running");
    await expect(room.act("host:lesson", { name: "gese" })).rejects.toThrow('Did you mean "geese"');
    const tooBig = lessonOf([{}, { scenario: "classic" }]);
    await expect(room.act("host:lesson", { lesson: tooBig })).rejects.toThrow("limit is 50 birds");
    expect(room.lesson).toBeUndefined();

    await room.act("host:lesson", { lesson: lessonOf([{}]) });
    await expect(room.act("host:next", { step: 1 })).rejects.toThrow("expected 0 to 0");
    await expect(room.act("host:answers")).rejects.toThrow("No question is open");
    for (const type of ["host:lesson", "host:next", "host:answers"]) {
      expect(await ana.refusalOf(type)).toMatchObject({ reason: "host-only" });
    }
    expect(room.lesson.step).toBe(0);
  });
});

describe("a question", () => {
  it("holds the flock and tools back, then shows the answers, then the flock, then why", async () => {
    const [ana, ben] = await start({ scenario: FLOCK, question: QUESTION, tools: ["vote"] });
    ana.send("answer", { choice: 0 });
    ana.send("answer", { choice: 1 });
    ben.send("answer", { choice: 0 });
    expect(await ben.refusalOf("answer", { choice: 2 })).toMatchObject({ reason: "invalid-message" });
    await room.fly(3);
    expect([room.frame.tick, room.state.controls.allow, ana.last.seat.answer]).toEqual([0, NO_TOOLS, 1]);
    expect(room.lesson.question).toEqual({
      text: { en: "Which?" },
      choices: [{ en: "Left" }, { en: "Right" }],
      answered: 2,
    });

    await room.act("host:answers");
    expect(await ben.refusalOf("answer", { choice: 1 })).toMatchObject({ reason: "not-now" });
    expect(room.lesson.question.revealed).toEqual({ counts: [1, 1] });
    expect(room.state).toMatchObject({ paused: false, voting: "live" });
    await room.fly(2);
    expect(room.lesson.question.revealed).toEqual({
      counts: [1, 1],
      correct: 1,
      explanation: { en: "Because" },
    });
    expect((await room.sheet("answers")).map((row) => row.slice(2))).toEqual([
      [1, "Which?", "Right", true, "Lesson", true],
      [1, "Which?", "Left", false, "Lesson", true],
      [1, "Which?", undefined, undefined, "Lesson", false],
    ]);
  });

  it("keeps the answers of a step that was left early, and is asked afresh on return", async () => {
    const [ana] = await start({ question: QUESTION }, {});
    await ana.refusalOf("answer", { choice: 0 });
    await room.act("host:next", { step: 1 });
    expect((await room.sheet("answers")).map((row) => row.at(-1))).toEqual([true, false, false]);
    await room.act("host:next", { step: 0 });
    expect([room.lesson.question.answered, ana.last.seat.answer]).toEqual([0, undefined]);
  });

  it("drops the answer of somebody who is removed", async () => {
    const [ana] = await start({ question: QUESTION });
    await ana.refusalOf("answer", { choice: 0 });
    await room.act("host:remove", { id: ana.seat.id });
    expect(room.lesson.question.answered).toBe(0);
  });
});

describe("a goal", () => {
  const goal = (rest) => ({ text: "Do it", ...rest });

  it("must hold without a break, in flight, and then stays met", async () => {
    const [ana] = await start({
      scenario: { ...FLOCK, world: { width: 200, height: 200 } },
      tools: ["leader"],
      goal: goal({ measure: "following", atLeast: 0.01, holdSeconds: 4 }),
    });
    const lead = async (role, until) => {
      ana.send("role", { role });
      expect(await room.fly(20, until)).toBeLessThan(20);
    };
    await lead("leader", () => room.goal.held > 0.25);
    await room.act("host:pause");
    await room.fly(5);
    expect(room.goal.held).toBeLessThan(0.5);
    await room.act("host:resume");
    await lead("observer", () => room.goal.held === 0);
    await lead("leader", () => room.goal.met);
    await lead("observer", () => room.goal.value === 0);
    expect(room.goal.met).toBe(true);
    expect(await events("goal")).toMatchObject([{ step: 1, goal: "Do it" }]);
  });

  it("counts the birds near the waypoint, round a wrapped edge too", async () => {
    const birds = [10, 790, 300, 500].map((x) => ({ position: [x, 300], velocity: [0, 1] }));
    await start({
      scenario: { model: "cruise", birds, waypoint: { position: [5, 300], strength: 0 } },
      paused: true,
      goal: goal({ measure: "atWaypoint", radius: 50, atLeast: 0.5 }),
    });
    await room.fly(1.2);
    expect(room.goal).toEqual({ value: 0.5, held: 0, met: false });
  });

  it("counts catches through a crash, and from 0 after a reset", async () => {
    await start({ scenario: FLOCK, deal: { predator: 2 }, goal: goal({ measure: "catches", atLeast: 3 }) });
    const steer = steering(room, chase);
    await room.fly(60, (seconds) => steer(seconds) ?? room.goal.met);
    await room.act("host:pause");
    const before = room.goal;
    expect(before.value).toBe(room.students.reduce((sum, { seat }) => sum + seat.score, 0));
    await room.wake();
    expect(room.goal).toEqual({ ...before, met: true });
    await room.act("host:reset");
    expect(room.goal).toEqual({ value: 0, held: 0, met: false });
  });
});
