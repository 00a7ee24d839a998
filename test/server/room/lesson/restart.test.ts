import { afterAll, expect, it } from "vitest";
import { classOf, removeFolder, scratchFolder, spawnServer } from "../../../support/server.ts";

const FILE = `{ // A teacher's own
  "title": "Mine",
  "steps": [
    { "title": "Look", "prompt": "Watch", "scenario": "Classic" },
    { "title": "Guess", "prompt": "Think", "notes": "secret notes",
      "question": { "text": "Which?", "choices": ["A", "B"], "correct": 2, "explanation": "secret reason" } },
  ],
}`;
const data = scratchFolder();
let server;
const lessonOf = ({ state }) => (state.lesson ? JSON.parse(state.lesson) : undefined);

afterAll(async () => {
  server.dropClients();
  await server.kill();
  removeFolder(data);
});

it("runs a teacher's file over sockets, keeps its secrets and survives kill -9", async () => {
  server = await spawnServer({ data });
  const { code, hostKey, host, students } = await classOf(server, ["Ana", "Ben"]);
  const [ana, ben] = students;
  const put = (body, room = { code, hostKey }) =>
    server.request(`/api/rooms/${room.code}/lesson`, { method: "PUT", body, key: room.hostKey });
  let heard = "";
  ben.socket.on("message", (bytes) => {
    heard += Buffer.from(bytes).toString("latin1");
  });

  const { lessons } = await (await server.request("/api/catalogue")).json();
  expect(lessons[0]).toMatchObject({ name: "three-rules", title: { en: "Which rule does what?" } });
  expect((await put(FILE, { code })).status).toBe(403);
  expect(await (await put(FILE, await server.createRoom())).text()).toContain("Only a classroom");
  expect(await (await put(FILE.replace("notes", "nots"))).text()).toContain("The lesson:5:44");
  expect((await put(FILE)).status).toBe(204);

  host.send("host:next");
  await ana.until(() => lessonOf(ana)?.step === 1);
  ana.send("answer", { choice: 1 });
  await ben.until(() => lessonOf(ben)?.question?.answered === 1);
  expect(heard).toContain("Which?");
  expect(heard).not.toMatch(/secret|correct|counts/);

  await server.kill();
  server = await spawnServer({ data });
  const hostAgain = await server.join(code, { hostKey, watch: true });
  const anaAgain = await server.join(code, { seat: ana.key });
  expect(lessonOf(anaAgain)).toEqual(lessonOf(ben));
  expect([anaAgain.last.seat.answer, anaAgain.state.paused]).toEqual([1, true]);
  expect(hostAgain.last.notes).toEqual({ notes: { en: "secret notes" } });

  hostAgain.send("host:next");
  const revealed = await anaAgain.until(() => lessonOf(anaAgain).question.revealed);
  expect(revealed).toEqual({ counts: [0, 1], correct: 1, explanation: { en: "secret reason" } });
  const answers = await server.request(`/api/rooms/${code}/answers.csv`, { key: hostKey });
  expect(await answers.text()).toMatch(/Ana,2,Which\?,B,/);
});
