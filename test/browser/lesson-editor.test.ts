import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { lessonSummaries } from "../../server/room/features/lesson/shipped.ts";
import { describeInBrowser } from "../support/browser.ts";
import { deviceWithoutSky, shows, upload } from "../support/console.ts";
import { accessibilityViolations, button, press, tabTo, useSite } from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

const SMALL_LAPTOP = { viewport: { width: 1024, height: 600 } };
const [SHIPPED] = lessonSummaries();

const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const listed = (page, title) => page.locator(".lesson-choice", { hasText: title });

async function download(page, within = page.getByRole("dialog")) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(within, "Download").click()]);
  return { name: file.suggestedFilename(), buffer: readFileSync(await file.path()) };
}

describeInBrowser("the lesson editor", () => {
  const site = useSite();
  const laptop = () => deviceWithoutSky(site, SMALL_LAPTOP);

  async function newClass(device) {
    const { code, hostKey } = await site.server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });
    const remote = await site.server.join(code, { watch: true, hostKey });
    const host = await site.open(`host/${code}#${hostKey}`, device);
    await listed(host, SHIPPED.title.en).first().waitFor();
    return { code, hostKey, remote, host };
  }

  async function copyAs(host, title) {
    await button(host, `Copy and edit ${SHIPPED.title.en}`).click();
    await box(host, "Title").fill(title);
  }

  it("copies a lesson, edits it, downloads it, and runs it in the next class", async () => {
    const device = await laptop();
    const { host } = await newClass(device);
    await copyAs(host, "<b>Period 3</b>");
    await host.getByRole("radio", { name: "About the lesson" }).focus();
    await press(host, "ArrowDown");
    await tabTo(host, button(host, "Add a step"));
    await press(host, "Enter");
    await host.getByRole("radio", { name: "2 New step", checked: true }).waitFor();
    await host.keyboard.type("Warm-up");
    await button(host, "Move up").press("Enter");
    await button(host, "Add a question").click();
    await box(host, "Question").fill("Who leads?");
    await box(host, "Choice 1").fill("The oldest");
    await box(host, "Choice 2").fill("Nobody");
    await host.getByLabel("Right answer").selectOption("2");
    await host.getByRole("switch", { name: "Hunt" }).click();
    await host.getByLabel("Length of the round").selectOption("45");
    await button(host, "Use the scene as it is now").click();
    await shows(host, "60 birds");
    await button(host, "Remove the step").click();
    await button(host, "Undo").click();

    await button(host, "Start the lesson").click();
    await button(host, "Step 1: “What the class is told” is empty.").click();
    expect(await accessibilityViolations(host)).toEqual([]);
    await host.keyboard.type("Watch first.");
    await host.reload();
    await button(host, "Edit <b>Period 3</b>").click();
    const file = await download(host);
    expect(file.name).toBe("b-period-3-b.json");
    await host.close();

    const next = await newClass(device);
    await listed(next.host, "<b>Period 3</b>").click();
    await next.remote.until(({ state }) => state.lesson);
    const view = JSON.parse(next.remote.state.lesson);
    expect([view.title, view.stepTitles[0], view.prompt]).toEqual(
      ["<b>Period 3</b>", "Warm-up", "Watch first."].map((en) => ({ en })),
    );
    expect(JSON.parse(next.remote.state.scenario)).toMatchObject(SMALL_FLOCK);
    for (let presses = 0; presses < 2; presses++) next.remote.send("host:next", {});
    await next.remote.until(({ state }) => JSON.parse(state.lesson).question.revealed?.correct === 1);
    expect(next.remote.state.controls.allow).toMatchObject({ predator: true, leader: false });
    expect(JSON.parse(next.remote.state.lesson).round.seconds).toBe(45);

    const colleague = await newClass(await laptop());
    expect(await listed(colleague.host, "Period 3").count()).toBe(0);
    for (let loads = 0; loads < 2; loads++) {
      await upload(colleague.host, "Load a lesson file", file);
      await shows(colleague.host, "Watch first.");
      colleague.remote.send("host:lesson", {});
    }
    await button(colleague.host, "Edit <b>Period 3</b>").click();
    await button(colleague.host, "Delete the lesson").click();
    await button(colleague.host, "Delete").click();
    await colleague.host.reload();
    await listed(colleague.host, SHIPPED.title.en).waitFor();
    expect(await listed(colleague.host, "Period 3").count()).toBe(0);

    const put = { method: "PUT", key: next.hostKey, body: file.buffer };
    expect((await site.server.request(`/api/rooms/${next.code}/lesson`, put)).status).toBe(204);
  });

  it("drops a translation that an edit outdates, unless the teacher keeps it or writes another", async () => {
    const { host } = await newClass(await laptop());
    await copyAs(host, "Mine");
    await box(host, "Summary").fill("Mended");
    await button(host.locator("[data-field=summary]"), "Keep the old translation").click();
    const lesson = async () => JSON.parse((await download(host)).buffer);
    const { title, summary } = await lesson();
    expect([title, summary]).toEqual([{ en: "Mine" }, { en: "Mended", es: SHIPPED.summary.es }]);
    await host.getByRole("switch", { name: "Also write in Spanish" }).click();
    await box(host, "Title (Spanish)").fill("Mía");
    expect((await lesson()).title).toEqual({ en: "Mine", es: "Mía" });
  });

  it.each([
    [
      "is full",
      () => {
        for (let size = 2 ** 23; size >= 1; size /= 2) {
          try {
            localStorage.setItem(`filler ${size}`, "x".repeat(size));
          } catch {}
        }
      },
    ],
    [
      "does not allow storage",
      () =>
        Object.defineProperty(window, "localStorage", {
          get() {
            throw new DOMException("Denied", "SecurityError");
          },
        }),
    ],
  ])("says when the browser %s, and still has the lesson after a reload", async (message, spoil) => {
    const device = await laptop();
    await device.addInitScript(spoil);
    const { host } = await newClass(device);
    await copyAs(host, "Precious");
    await host.getByRole("dialog").getByText(message).waitFor();
    const asked = [];
    host.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
    await host.reload();
    await shows(host, message);
    expect(asked).toEqual(["beforeunload"]);
    expect(JSON.parse((await download(host, host)).buffer).title).toEqual({ en: "Precious" });
  });

  it("leaves alone what a newer release saved, and offers to delete what is damaged", async () => {
    const { host } = await newClass(await laptop());
    await host.evaluate(() => {
      localStorage.setItem("flockroom.v1.lesson.a", '{"version":2}');
      localStorage.setItem("flockroom.v1.lesson.b", '{"version":1,"draft":{}}');
    });
    await host.reload();
    await shows(host, "saved by a newer Flockroom");
    await button(host, "Delete").click();
    const keys = await host.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("lesson")));
    expect(keys).toEqual(["flockroom.v1.lesson.a"]);
  });
});
