import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { openLive, pressNext, shows, upload } from "../support/console.ts";
import { lessonOf, remoteClassroom, startLesson } from "../support/lessons.ts";
import { accessibilityViolations, button, choose, useSite } from "../support/pages.ts";

const LAPTOP = { width: 1280, height: 600 };

describeInBrowser("the console in a lesson", () => {
  const site = useSite();

  async function classroom() {
    const room = await remoteClassroom(site.server);
    return { ...room, host: await openLive(site, `host/${room.code}#${room.hostKey}`, { viewport: LAPTOP }) };
  }

  it("warns before closing a question that nobody has answered, and names who has not", async () => {
    const { code, host, remote, teach } = await classroom();
    const [ben] = await Promise.all(["Ben", "<i>Cy", "Ana"].map((name) => site.server.join(code, { name })));
    await teach({ question: { text: "Will they?", choices: ["Yes", "No"] } });
    const waiting = () =>
      host.getByRole("list", { name: "Not answered yet" }).getByRole("listitem").allTextContents();
    await expect.poll(waiting).toEqual(["<i>Cy", "Ana", "Ben"]);
    await pressNext(host, "Show the answers");
    await shows(host, "Nobody has answered");
    await button(host, "Keep waiting").click();

    ben.send("answer", { choice: 1 });
    await expect.poll(waiting).toEqual(["<i>Cy", "Ana"]);
    await shows(host, "1 of 3 answered");
    await pressNext(host, "Show the answers");
    await remote.until(({ state }) => JSON.parse(state.lesson).question.revealed);
    await expect.poll(waiting).toEqual([]);
  });

  it("adds a row for each repeat, and keeps the results after the lesson", async () => {
    const { host, teach, rows } = await classroom();
    await teach({
      tools: ["vote"],
      weights: { alignment: 2 },
      flySeconds: 1,
      goal: { text: "Scatter.", measure: "flocks", atLeast: 500 },
      result: { label: "Strong alignment", measures: ["polarization", "following"] },
    });
    await shows(host, "Round over");
    await button(host, "Again").click();
    await shows(host, "mean of 2");
    const table = host.locator(".running-lesson tbody tr");
    expect(await table.count()).toBe(2);
    for (const [index, { values }] of rows().entries()) {
      expect(await table.nth(index).locator("td").allTextContents()).toEqual([
        `${index + 1}`,
        values.polarization.toFixed(2),
        "0%",
      ]);
      expect(await table.nth(index).textContent()).toMatch(/Strong alignment.*Ali\s2\.00.*Goal not met/);
    }
    expect(await accessibilityViolations(host)).toEqual([]);
    await button(host, "Finish").click();
    await shows(host, "Choose a lesson");
    await host.getByText("All results (2)").click();
    await host.getByRole("rowheader", { name: "Strong alignment" }).nth(1).waitFor();
  });

  it("shows an error beside the control that caused it", async () => {
    const { code, host } = await classroom();
    await upload(host, "Load a lesson file", { name: "bad.json", buffer: Buffer.from('{"version":1}') });
    const problem = host.getByText(/^bad\.json: /);
    const pastTheFold = async () => {
      const [line, tab] = [await problem.boundingBox(), await host.locator(".tab-body").boundingBox()];
      return line.y + line.height - tab.y - tab.height;
    };
    await expect.poll(pastTheFold).toBeLessThan(1);

    await site.server.join(code, { name: "Ana" });
    await choose(host, "People");
    await button(host, "Rename or remove Ana").click();
    await host.getByRole("textbox", { name: "Name" }).fill("Anabel");
    const rename = await button(host, "Rename").boundingBox();
    const { router } = site.server.liveRoom(code).session;
    const route = router.route.bind(router);
    // The page itself sends nothing that a room refuses, unless the room has changed in the meantime.
    router.route = (type, payload, sender) =>
      route(type, type === "host:rename" ? { ...payload, id: "gone" } : payload, sender);
    await button(host, "Rename").click();
    const note = await host.locator(".refusal-note").boundingBox();
    expect(Math.abs(note.y - rename.y - rename.height)).toBeLessThan(20);
    expect(Math.abs(note.x + note.width / 2 - rename.x - rename.width / 2)).toBeLessThan(20);
    expect(await host.locator(".toasts p").count()).toBe(0);
    await host.keyboard.press("Shift");
    await host.locator(".refusal-note").waitFor({ state: "detached" });
  });

  it("keeps every step of four lessons within reach on the timeline", async () => {
    const room = await classroom();
    const { host, remote, rows } = room;
    const step = { flySeconds: 2 };
    for (const title of ["First", "Second", "Third", "Fourth"]) {
      await startLesson(site.server, room, { ...lessonOf(step, step), title });
      await remote.until(
        ({ state }) => JSON.parse(state.lesson || "{}").title?.en === title && rows().length === 1,
      );
      remote.send("host:next", {});
      await remote.until(() => rows().length === 2);
    }
    const lessons = host.getByLabel("Lesson on the timeline");
    await expect.poll(() => lessons.locator("option:checked").textContent()).toBe("4. Fourth");
    const steps = host.locator(".timeline-marks [data-kind=step]");
    await expect.poll(() => steps.allTextContents()).toEqual(["1", "2"]);

    await lessons.selectOption("2. Second");
    await expect.poll(() => steps.allTextContents()).toEqual(["1", "2"]);
    await steps.last().click();
    const headers = { authorization: `Bearer ${room.hostKey}` };
    const timeline = await (
      await fetch(`${site.server.url}/api/rooms/${room.code}/timeline`, { headers })
    ).json();
    expect(timeline.lessons.map(({ title }) => title.en)).toEqual(["First", "Second", "Third", "Fourth"]);
    const { position } = timeline.marks.filter(({ kind }) => kind === "step")[3];
    await remote.until(({ state }) => state.replay.active && state.replay.position === position);
    await shows(host, "Branch from here");
    expect(await lessons.locator("option:checked").textContent()).toBe("2. Second");
  });
});
