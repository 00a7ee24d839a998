import { expect, it, onTestFinished } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import {
  deviceWithoutSky,
  downloaded,
  openLive,
  pressNext,
  seatStudents,
  shows,
  upload,
} from "../support/console.ts";
import { PREDICT_AND_VOTE as LESSON } from "../support/lessons.ts";
import { button, linkStatus, skyShown, useSite } from "../support/pages.ts";
import { removeFolder, scratchFolder, spawnServer } from "../support/server.ts";

const [FIRST, ASKING] = LESSON.steps;
const SEALED_STEP = LESSON.steps.findIndex(({ voting }) => voting === "sealed");
const RIGHT = ASKING.question.choices[ASKING.question.correct - 1].en;
const WRONG = ASKING.question.choices.find(({ en }) => en !== RIGHT).en;

const startLesson = (host) =>
  upload(host, "Load a lesson file", { name: "mine.json", buffer: Buffer.from(JSON.stringify(LESSON)) });
const answer = (student, choice) => student.locator("button.choice", { hasText: choice }).click();
const cohesion = (student) => student.getByRole("slider", { name: "Cohesion" });
const cohesionInForce = (page) => () => page.locator("[data-in-force=cohesion]").textContent();

async function castBallots(students, weights) {
  for (const [index, student] of students.entries()) {
    await cohesion(student).fill(weights[index]);
    await shows(student, "Ballot in.");
  }
}

describeInBrowser("a lesson", () => {
  const site = useSite();

  it("goes through a question, a sealed vote, a rewind, a branch and an export", async () => {
    const host = await site.open("", await deviceWithoutSky(site));
    await button(host, "Start a class").click();
    await linkStatus(host, "live");
    const code = host.url().split("/").at(-1);
    const watcher = await site.server.join(code, { watch: true });
    const students = await seatStudents(site, `join/${code}`, ["Ana", "Ben", "=1+1"]);
    const [ana] = students;
    await startLesson(host);
    const projector = await site.open(
      `wall/${code}`,
      await site.device({ viewport: { width: 480, height: 270 } }),
    );
    await skyShown(projector);
    const everyone = [host, projector, ...students];
    await shows(everyone, FIRST.prompt.en);
    await shows(host, FIRST.notes.en);
    expect(await ana.getByRole("radio", { name: "Hunt" }).isDisabled()).toBe(true);

    await pressNext(host, ASKING.title.en);
    for (const student of students) await answer(student, student === ana ? WRONG : RIGHT);
    await shows(projector, "3 of 3 answered");
    await pressNext(host, "Show the answers");
    await expect.poll(() => projector.locator(".choice", { hasText: RIGHT }).textContent()).toMatch(/2$/);
    await shows(everyone, ASKING.question.explanation.en.split("{")[0]);

    await host.getByLabel("Go to a step").selectOption(String(SEALED_STEP));
    await castBallots(students, ["1.5", "2.5", "3"]);
    await shows(projector, "3 ballots in");
    await ana.waitForFunction(() => history.state.ballot);
    await ana.reload();
    await shows(ana, "Ballot in.");
    expect(await cohesion(ana).inputValue()).toBe("1.5");
    expect(await cohesionInForce(projector)()).toBe("0.00");
    await pressNext(host, "Reveal the vote");
    await expect.poll(cohesionInForce(projector)).toBe("2.50");
    await watcher.until(({ last }) => last.metrics.tick > 60 && last.metrics.metrics.nearestNeighbour < 20);

    await button(host, /Sealed vote revealed/).click();
    await Promise.all(everyone.map((page) => linkStatus(page, "replay")));
    await shows(ana, "controls are off");
    await watcher.until(({ last }) => last.metrics.tick < 30);
    await button(host, "Branch from here").click();
    await shows(host, "with its votes cleared");
    await linkStatus(projector, "paused");
    await projector.locator(".vote-spread").waitFor({ state: "detached" });
    await button(host, "Start a sealed round").click();
    await shows(projector, "0 votes");
    await castBallots(students, ["0.5", "0.5", "1"]);
    await pressNext(host, "Reveal the vote");
    await expect.poll(cohesionInForce(projector)).toBe("0.50");
    await linkStatus(ana, "live");
    await projector.close();

    const answers = await downloaded(host, "Room", "Answers");
    expect(answers.name).toBe(`flockroom-${code}-answers.csv`);
    expect(String(answers.buffer)).toMatch(new RegExp(`Ana.*${WRONG}`));
    const votes = String((await downloaded(host, "Room", "Votes")).buffer);
    expect(votes.trim().split("\n")).toHaveLength(7);
    expect(votes).toContain("'=1+1");

    const recording = await downloaded(host, "Room", "Recording");
    await host.goto(site.address(""));
    await upload(host, "Open a recording", { ...recording, buffer: recording.buffer.subarray(0, 500) });
    await host.getByRole("dialog").getByText(recording.name).waitFor();
    await button(host, "Close").click();
    await upload(host, "Open a recording", recording);
    await button(host, /Branch$|Branch,/).waitFor();
    expect(host.url()).not.toContain(code);
  });

  it("outlives a killed server, with every open page back in its seat and at its step", async () => {
    const data = scratchFolder();
    let server = await spawnServer({ data });
    onTestFinished(async () => {
      await server.kill();
      removeFolder(data);
    });
    const { code, hostKey } = await server.createRoom({ mode: "classroom", preset: "classic" });
    const host = await openLive(site, `${server.url}/host/${code}#${hostKey}`);
    const projector = await openLive(site, `${server.url}/wall/${code}`);
    const students = await seatStudents(site, `${server.url}/join/${code}`, ["Ana", "Ben"]);
    const [ana, ben] = students;
    const everyone = [host, projector, ...students];
    await startLesson(host);
    await pressNext(host, ASKING.title.en);
    await answer(ana, RIGHT);
    await shows([host, projector], "1 of 2 answered");
    let loads = 0;
    for (const page of everyone) page.on("load", () => loads++);

    await server.kill("SIGKILL");
    await Promise.all(everyone.map((page) => linkStatus(page, "returning")));
    server = await spawnServer({ data, port: server.port });
    await Promise.all(everyone.map((page) => linkStatus(page, "paused")));

    await answer(ben, RIGHT);
    await shows([host, projector], "2 of 2 answered");
    await shows(everyone, ASKING.title.en);
    await shows(host, ASKING.notes.en);
    await pressNext(host, "Show the answers");
    await ana.locator(".choice", { hasText: RIGHT }).getByText("your answer").waitFor();
    const watcher = await server.join(code, { watch: true });
    expect(Object.values(watcher.state.participants).sort((a, b) => a.slot - b.slot)).toMatchObject([
      { name: "Ana", connected: true },
      { name: "Ben", connected: true },
    ]);
    expect(loads).toBe(0);
  });
});
