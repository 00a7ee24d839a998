import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Journal } from "../../../../server/store/journal.ts";
import { saveRoom } from "../../../../server/store/rooms.ts";
import { download, workbookOf } from "../../../support/downloads.ts";
import { classOf, SMALL_FLOCK, startTestServer } from "../../../support/server.ts";

const QUESTION = {
  text: { en: "How many?", es: "¿Cuántas?" },
  choices: ["10", { en: "Many", es: "Muchas" }],
  correct: 1,
  watchSeconds: 1,
  explanation: "There were {flocks}.",
  claims: [{ figure: "flocks", above: 1000 }],
};
const LESSON = {
  title: { en: "Counting", es: "Contar" },
  steps: [
    { title: "Ask", prompt: "Think", scenario: SMALL_FLOCK, question: QUESTION },
    {
      title: "Fly",
      prompt: "Vote",
      scenario: SMALL_FLOCK,
      tools: ["vote"],
      flySeconds: 2,
      result: { label: { en: "Ours", es: "Nuestra" }, measures: ["polarization", "flocks", "milling"] },
    },
  ],
};
let server;
let room;
let book;

const lessonOf = ({ state }) => JSON.parse(state.lesson || "{}");
const rowsOf = ({ state }) => JSON.parse(state.results || "[]");
const csv = async (sheet, from = room) =>
  (await (await download(server, from, `${sheet}.csv`)).text()).trimEnd().split("\r\n");

/** A sleeping classroom whose recording holds these events. */
async function roomWith(events) {
  const stored = await server.directory.store("classroom", JSON.parse(room.host.state.scenario));
  const journal = new Journal();
  events.forEach(([kind, detail], seq) => {
    journal.addEvent({ seq, at: Date.now(), position: 0, kind, detail: JSON.stringify(detail) });
  });
  await saveRoom(server.services.db, { code: stored.code, epoch: 0 }, journal.take(), Date.now());
  return stored;
}

beforeAll(async () => {
  server = await startTestServer();
  room = await classOf(server, ["May 5", "=1+1", "10"]);
  const { code, hostKey, host, students } = room;
  await server.request(`/api/rooms/${code}/lesson`, { method: "PUT", key: hostKey, json: LESSON });
  students[1].send("answer", { choice: 0 });
  students[2].send("answer", { choice: 1 });
  await host.until(() => lessonOf(host).question?.answered === 2);
  host.send("host:next");
  await host.until(() => lessonOf(host).question.revealed?.withheld);
  host.send("host:next");
  await host.until(() => lessonOf(host).step === 1);
  students[2].send("vote", { separation: 1 / 3, alignment: 2, cohesion: 1 });
  await host.until(() => rowsOf(host).length === 1);
  host.send("host:again");
  await host.until(() => rowsOf(host).length === 2);
  host.send("host:lesson", {});
  await host.until(({ state }) => !state.lesson);
  students[0].send("vote", { separation: 1, alignment: 1, cohesion: 1 });
  await students[0].settled();
  host.send("host:pause");
  await host.settled();
  book = await workbookOf(server, room);
});
afterAll(() => server.close());

describe("the CSV files", () => {
  it("keep the released columns first, and add the lesson and the step", async () => {
    const headings = await Promise.all(
      ["answers", "votes", "metrics", "events"].map(async (sheet) => (await csv(sheet))[0]),
    );
    expect(headings.map((heading) => heading.replace("time (UTC),seconds flown,", ""))).toEqual([
      "participant,name,step,question,answer,correct,lesson,answered",
      "participant,name,separation,alignment,cohesion,lesson,step",
      "tick,model,separation,alignment,cohesion,polarization,milling,nearestNeighbour,flocks,lesson,step",
      "event,participant,name,detail,lesson,step",
    ]);
  });

  it("give a student one number, list those who did not answer, and keep numbers apart from names", async () => {
    const untimed = async (sheet) => (await csv(sheet)).slice(1).map((row) => row.split(",").slice(2).join());
    expect(await untimed("answers")).toEqual([
      "1,'May 5,1,How many?,,,Counting,no",
      "2,'=1+1,1,How many?,10,yes,Counting,yes",
      "3,'10,1,How many?,Many,no,Counting,yes",
    ]);
    expect(await untimed("votes")).toEqual(["3,'10,0.333,2,1,Counting,2", "1,'May 5,1,1,1,,"]);
    expect(await untimed("events")).toContain("join,3,'10,,,");
  });

  it("round every number", async () => {
    for (const sheet of ["metrics", "events", "results"]) {
      expect((await csv(sheet)).join()).toMatch(/\.\d/);
      expect((await csv(sheet)).join()).not.toMatch(/\.\d{4}/);
    }
  });
});

describe("the workbook", () => {
  it("has a row for each round, and a sheet with only what belongs in its chart", () => {
    const [first, second] = rowsOf(room.host).map(({ values }) => values);
    expect(Object.keys(book)).toEqual([
      "Results",
      "Chart 1 polarization",
      "Answers",
      "Votes",
      "Metrics",
      "Events",
    ]);
    expect(book.Results.slice(1)).toEqual([
      ["Ours", ...Object.values(first), 0.33, 2, 1, null, "no", 2, expect.any(Date), "Counting", 2],
      ["Ours (2)", ...Object.values(second), 1, 1, 1, null, "no", 2, expect.any(Date), "Counting", 2],
    ]);
    expect(book["Chart 1 polarization"]).toEqual([
      ["Counting", "polarization", "milling"],
      ["Ours", first.polarization, first.milling],
      ["Ours (2)", second.polarization, second.milling],
    ]);
  });

  it("types its cells, so that names need no apostrophe", async () => {
    expect(book.Answers.slice(1).map((row) => [row[3], row[6]])).toEqual([
      ["May 5", null],
      ["=1+1", 10],
      ["10", "Many"],
    ]);
    const [written] = (await csv("votes"))[1].split(",");
    expect(Math.abs(book.Votes[1][0] - new Date(`${written}Z`))).toBeLessThanOrEqual(1000);
    expect(new Set(book.Metrics.map((row) => row.at(-1)))).toContain(2);
  });

  it("gives the lesson's texts in the language asked for, and refuses what is no language", async () => {
    const { Results, Answers } = await workbookOf(server, room, "?lang=es-MX");
    expect([Results[1][0], ...Answers[3].slice(5, 9)]).toEqual([
      "Nuestra",
      "¿Cuántas?",
      "Muchas",
      "no",
      "Contar",
    ]);
    const refused = await download(server, room, "workbook.xlsx?lang=<es>");
    expect([refused.status, (await refused.json()).message]).toEqual([400, expect.stringContaining("lang")]);
  });

  it("holds every row of a recording that is read in many pages, and any text", async () => {
    const text = '<b>&amp; "李" 🐦\u0000\ud800';
    const readings = Array.from({ length: 1700 }, (_, tick) => ["metrics", { tick, model: text }]);
    const { Metrics } = await workbookOf(server, await roomWith(readings));
    expect(Metrics.slice(1, 1701).map((row) => row[2])).toEqual(readings.map(([, { tick }]) => tick));
    expect(Metrics[1700][3]).toBe('<b>&amp; "李" 🐦\ufffd\ufffd');
  });
});

describe("the report", () => {
  const lessonsOf = async (from) => (await (await download(server, from, "report")).json()).lessons;

  it("has the lesson's rows as the class saw them, and says when the flock belied the correct choice", async () => {
    expect(await lessonsOf(room)).toMatchObject([
      {
        title: LESSON.title,
        results: rowsOf(room.host),
        questions: [{ step: 0, counts: [1, 1], correct: 0, unanswered: 1, unexpected: true }],
      },
    ]);
  });

  it("keeps lessons apart, counts the first release's answers, and passes over damaged events", async () => {
    const answer = (choice) => [
      "answer",
      { step: 1, question: "Old?", answer: choice, correct: choice === "B" },
    ];
    const row = { step: 1, label: { en: "Row" }, measures: ["flocks"], values: { flocks: 2 }, flown: 9 };
    const stored = await roomWith([
      ["step", { step: 1 }],
      ...["A", "B", "B"].map(answer),
      ["lesson", { title: { en: "Left at once" } }],
      ["step", { step: 1 }],
      ["lesson", { title: { en: "Second" } }],
      ["result", { ...row, measures: ["constructor"] }],
      ["question", { step: "one", counts: null }],
      ["result", row],
    ]);
    const lessons = await lessonsOf(stored);
    expect(lessons.map(({ title }) => title?.en)).toEqual([undefined, "Second"]);
    expect(lessons).toMatchObject([
      { questions: [{ choices: [{ en: "A" }, { en: "B" }], counts: [1, 2], correct: 1 }] },
      { results: [{ ...row, step: 0 }], questions: [] },
    ]);
    expect((await workbookOf(server, stored)).Results).toHaveLength(2);
  });
});

describe("a recording in which people flew as birds", () => {
  it("is downloaded, opened and replayed with each bird where it was", async () => {
    const flown = await classOf(server, ["Ana", "Ben"]);
    const { host, students } = flown;
    const avatarsOf = ({ frame }) => structuredClone(frame.avatars);
    for (const student of students) student.send("role", { role: "bird" });
    students[0].send("steer", { x: 10, y: 10 });
    await students[0].settled();
    // Past the second checkpoint, which is the first to hold their birds.
    await host.until(({ frame }) => frame.tick > 170);
    host.send("host:pause");
    await host.settled();
    const { end } = await (await download(server, flown, "timeline")).json();
    const body = await (await download(server, flown, "recording")).arrayBuffer();

    const opened = await (await server.request("/api/recordings", { method: "POST", body })).json();
    const viewer = await server.join(opened.code, { hostKey: opened.hostKey, watch: true });
    viewer.send("host:replay", { position: end - 10, playing: true });
    await viewer.until(({ frame }) => frame?.tick === host.frame.tick);
    expect([students.map(({ me }) => me.role), avatarsOf(host).count]).toEqual([["bird", "bird"], 2]);
    expect(avatarsOf(viewer)).toEqual(avatarsOf(host));

    viewer.send("host:branch", { position: end - 1 });
    viewer.send("host:resume");
    await viewer.until(({ state, frame }) => !state.replay.active && frame.tick > host.frame.tick);
    expect([viewer.frameErrors, server.logged.filter(({ level }) => level >= 40)]).toEqual([[], []]);
  });
});
