import { afterEach, describe, expect, it } from "vitest";
import { openClassroom } from "../../../support/classroom.ts";
import { scratchDatabase } from "../../../support/database.ts";

const store = scratchDatabase();
const FLOCK = { model: "classic", birds: 30, edges: "wrapped", params: { minSpeed: 2 } };
const ALIGNED = {
  model: "cruise",
  birds: [100, 300, 500].map((y) => ({ position: [100, y], velocity: [1, 0] })),
};
let room;

async function start(steps, students = 3) {
  room = await openClassroom(store.db, { students });
  const lesson = {
    title: "Lesson",
    steps: steps.map((step, at) => ({ title: `Step ${at + 1}`, prompt: "Look", ...step })),
  };
  await room.act("host:lesson", { lesson });
  return room.students;
}
const rows = () => JSON.parse(room.state.results || "[]");
const holders = (role) => room.students.flatMap(({ seat }, at) => (seat.role === role ? at : []));
const keepSteering = () => {
  for (const student of room.students) student.send("steer", { x: 1, y: 1 });
};
afterEach(() => room.close());

describe("a round", () => {
  it("has a clock, ends as a row, and adds a row with another flock for each repeat", async () => {
    const result = { label: "Thirty", measures: ["polarization", "flocks"] };
    const [ana] = await start([{ scenario: FLOCK, flySeconds: 6, tools: ["vote"], result }]);
    ana.send("vote", { separation: 1, alignment: 2.5, cohesion: 1 });
    await room.fly(3.5);
    expect([room.state.clock.flown, room.lesson.round]).toEqual([3, { number: 1, seconds: 6, ended: false }]);
    await room.fly(3);
    expect(rows()).toMatchObject([{ step: 0, label: { en: "Thirty" }, vote: { alignment: 2.5 }, flown: 6 }]);
    expect(rows()[0].values.polarization).toBeCloseTo(room.metrics.polarization, 1);

    await room.act("host:again");
    expect(JSON.parse(room.state.scenario).seed).toBe(2);
    await room.fly(6.5);
    await room.wake();
    expect(room.lesson.round).toEqual({ number: 2, seconds: 6, ended: true });
    expect(rows().map(({ vote }) => vote.alignment)).toEqual([2.5, 1]);
  });

  it("asks for plots of what its step names, and leaves a step that names nothing to the page", async () => {
    const result = { measures: ["catches", "flocks"] };
    await start([{ scenario: FLOCK, flySeconds: 6, result }, { flySeconds: 6 }]);
    expect(room.lesson.plots).toEqual(["flocks"]);
    await room.act("host:next", {});
    expect(room.lesson.plots).toBeUndefined();
  });

  it("stops at a goal that ends it, and marks a row that was left early", async () => {
    const goal = { text: "One way", measure: "polarization", atLeast: 0.9, holdSeconds: 2, ends: true };
    await start([
      { scenario: ALIGNED, flySeconds: 60, goal, result: { measures: ["seconds", "heading"] } },
      { scenario: FLOCK, flySeconds: 60 },
      { scenario: FLOCK, flySeconds: 60 },
    ]);
    await room.fly(4);
    expect(room.state.paused).toBe(true);
    await room.act("host:next");
    await room.fly(6);
    await room.act("host:next");
    await room.act("host:next");
    expect(rows()).toMatchObject([
      { met: true, values: { seconds: 2, heading: 90 } },
      { step: 1, cutShort: true, flown: 6 },
    ]);
  });

  it("counts birds at a waypoint that nobody is shown, without a goal, and moves it for a repeat", async () => {
    const scenario = { ...ALIGNED, waypoint: { position: [200, 100], strength: 0 } };
    const result = { measures: ["atWaypoint"], radius: 50 };
    await start([{ scenario, informed: 0, flySeconds: 1, result }]);
    expect(room.lesson).toMatchObject({ secretWaypoint: true, round: { radius: 50 } });
    await room.fly(2);
    expect(rows()[0].values).toEqual({ atWaypoint: 0.33 });
    expect([rows()[0].met, room.lesson.secretWaypoint]).toEqual([undefined, undefined]);
    await room.act("host:again");
    expect(JSON.parse(room.state.scenario).waypoint.position).toEqual([600, 100]);
  });

  it("plots a class of birds against as many of the model's", async () => {
    const scenario = { ...FLOCK, birds: 0, world: { width: 100, height: 100 } };
    const weights = { separation: 0, alignment: 0, cohesion: 0 };
    const result = { measures: ["polarization", "modelPolarization"] };
    await start([{ scenario, weights, deal: { bird: "rest" }, compare: true, flySeconds: 10, result }], 12);
    await room.fly(11);
    const { polarization, modelPolarization } = rows()[0].values;
    expect(modelPolarization).toBeGreaterThan(polarization + 0.3);
    expect(room.metrics.modelPolarization).toBeCloseTo(modelPolarization, 1);
  });
});

describe("an explanation", () => {
  const asking = (explanation, claims, rest) => ({
    question: { text: "Which?", choices: ["A", "B"], correct: 1, explanation, claims, ...rest },
  });
  const first = { scenario: ALIGNED, flySeconds: 1, result: { name: "first", measures: ["polarization"] } };
  const revealed = async () => {
    await room.act("host:answers");
    await room.fly(2);
    const { counts: _, ...rest } = room.lesson.question.revealed;
    return rest;
  };

  it("quotes the class's figures in each language, when its claims came true", async () => {
    const text = { en: "Was {first.polarization}, {so}", es: "Era {first.polarization}" };
    await start([first, asking(text)]);
    await room.fly(2);
    await room.act("host:next");
    expect(await revealed()).toEqual({ correct: 0, explanation: { en: "Was 1.00, {so}", es: "Era 1,00" } });
  });

  it("claims nothing that did not happen, or that was never measured", async () => {
    const claims = [{ figure: "polarization", above: "first.polarization" }];
    const otherwise = "Not above {first.polarization}";
    await start([first, { scenario: FLOCK, ...asking("It rose", claims, { otherwise, watchSeconds: 1 }) }]);
    await room.act("host:next", { step: 1 });
    expect(await revealed()).toEqual({ correct: 0, withheld: "unmeasured" });
    await room.act("host:next", { step: 0 });
    await room.fly(2);
    await room.act("host:next");
    expect(await revealed()).toEqual({ withheld: "unexpected", explanation: { en: "Not above 1.00" } });
  });

  it("passes no verdict before the flock has had its time, and a new one for each repeat", async () => {
    const claims = [{ figure: "polarization", above: 1 }];
    await start([{ scenario: FLOCK, flySeconds: 4, ...asking("So", claims, { watchSeconds: 4 }) }]);
    const withheld = () => room.lesson.question.revealed.withheld;
    await revealed();
    await room.act("host:next");
    expect(withheld()).toBe("unmeasured");
    await room.fly(3);
    expect(withheld()).toBe("unexpected");
    await room.act("host:again");
    expect([withheld(), room.lesson.pending]).toEqual([undefined, "explain"]);
  });

  it("is refused if it names a figure that no step has", async () => {
    const claims = [{ figure: "frist.polarization", above: "polarisation" }];
    await expect(start([first, asking("So", claims)])).rejects.toThrow(
      /"frist".*Did you mean "polarization"/s,
    );
  });
});

describe("turns", () => {
  it("make birds of the rest, warn who is next, and give a latecomer one turn at a time", async () => {
    await start([{ scenario: FLOCK, deal: { predator: 1, bird: "rest" }, turnSeconds: 5 }]);
    expect([holders("predator"), holders("bird")]).toEqual([[0], [1, 2]]);
    expect(room.students.map(({ last }) => last.seat.next)).toEqual([undefined, true, undefined]);
    expect(room.state.clock.turnLeft).toBe(5);
    await room.fly(46);
    room.students.push(await room.join());
    const hunters = [];
    for (let turn = 0; turn < 5; turn++) {
      await room.fly(5);
      hunters.push(...holders("predator"));
    }
    expect(hunters).toEqual([3, 1, 2, 0, 3]);
    expect(holders("bird")).toEqual([0, 1, 2]);
  });

  it("leave half of a small class as prey", async () => {
    await start([{ scenario: FLOCK, deal: { predator: 6, bird: "rest" } }], 4);
    expect([holders("predator").length, holders("bird").length]).toEqual([2, 2]);
  });

  it("tell only a few birds the way, and pass over one who does not steer", async () => {
    const scenario = { ...FLOCK, waypoint: { position: [9, 9], strength: 0 } };
    await start([{ scenario, deal: { bird: "rest" }, informed: 1, turnSeconds: 30, flySeconds: 25 }]);
    const informed = () => room.students.map(({ last }) => Boolean(last.seat.informed));
    expect([informed(), holders("bird").length, room.lesson.secretWaypoint]).toEqual([
      [true, false, false],
      3,
      true,
    ]);
    await room.fly(9);
    await room.fly(12, keepSteering);
    await room.wake();
    expect(informed()).toEqual([false, true, false]);
    await room.fly(5, keepSteering);
    expect(room.lesson.secretWaypoint).toBeUndefined();
  });
});

it("tells only hosts who has answered", async () => {
  const [ana, ben] = await start([{ question: { text: "Which?", choices: ["A", "B"] } }]);
  await ben.refusalOf("answer", { choice: 0 });
  expect([room.host.last.answered, ana.last.answered]).toEqual([[ben.seat.id], undefined]);
});
