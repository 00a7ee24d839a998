import { expect, it, onTestFinished } from "vitest";
import { busyCrowd } from "../../loadtest/crowd/busy.ts";
import { joinCrowd } from "../../loadtest/crowd/over-sockets.ts";
import { describeInBrowser } from "../support/browser.ts";
import { lessonOf, startLesson } from "../support/lessons.ts";
import { button, choose, skyShown, useSite } from "../support/pages.ts";

const SCREENS = [
  [320, 568],
  [390, 844],
  [568, 320],
  [667, 375],
  [844, 390],
  [740, 900],
  [1280, 720],
];
const ROOMY = { width: 560, height: 540 };

/**
 * Runs in the page. Names each control that is out of reach: under something else, even something that
 * lets presses through, or cut off by anything but a part of the page that scrolls.
 */
function blockedControls() {
  const everything = new CSSStyleSheet();
  everything.replaceSync("* { pointer-events: auto !important }");
  document.adoptedStyleSheets = [everything];
  const scrolls = (element) =>
    element && (/auto|scroll/.test(getComputedStyle(element).overflowY) || scrolls(element.parentElement));
  const blocked = [...document.querySelectorAll("button, input, select, summary, a")].flatMap((control) => {
    if (!control.checkVisibility()) return [];
    if (scrolls(control) || control.closest(".visitor")) control.scrollIntoView({ block: "center" });
    const { x, y, width, height } = control.getBoundingClientRect();
    const found = [
      [0.5, 0.5],
      [0.2, 0.25],
      [0.8, 0.25],
      [0.2, 0.75],
      [0.8, 0.75],
    ].map(([across, down]) => document.elementFromPoint(x + width * across, y + height * down));
    const owner = control.closest("label") ?? control;
    // In a part that scrolls, a control may be taller than what shows of that part.
    const over = found.slice(0, scrolls(control) ? 1 : 5).filter((top) => !owner.contains(top));
    const name = control.getAttribute("aria-label") ?? control.textContent;
    return over.length > 0 ? `${name} under ${over[0]?.className || over[0]?.tagName || "the edge"}` : [];
  });
  document.adoptedStyleSheets = [];
  return document.documentElement.scrollWidth > innerWidth ? [...blocked, "too wide"] : blocked;
}

/** Runs in the page. The overlay follows its size just before the next paint, as this observer does. */
const laidOut = () =>
  new Promise((resolve) => new ResizeObserver(() => resolve()).observe(document.documentElement));

describeInBrowser("with thirty people in the room, no control is covered", () => {
  const site = useSite();

  async function crowdedRoom(mode) {
    const room = await site.server.createRoom({ mode, scenario: { model: "classic", birds: 300, seed: 1 } });
    const host = await site.server.join(room.code, { watch: true, hostKey: room.hostKey });
    if (mode === "exhibit") {
      host.send("host:exhibit", { token: false });
      await host.settled();
    }
    const crowd = await joinCrowd(site.server.url, room.code, busyCrowd(29, 1));
    onTestFinished(() => crowd.leave().then(() => site.server.directory.delete(room.code)));
    return { ...room, host };
  }

  /** `before` runs at each size, for whatever does not last. */
  async function check(page, state, before) {
    for (const [width, height] of SCREENS) {
      await page.setViewportSize({ width, height });
      await before?.();
      await page.evaluate(laidOut);
      expect.soft(await page.evaluate(blockedControls), `${state} at ${width} x ${height}`).toEqual([]);
    }
    await page.setViewportSize(ROOMY);
  }

  const describeFlock = (page) => async () => {
    await button(page, "Describir la bandada").dispatchEvent("click");
    await page.locator(".toasts p").first().waitFor();
  };

  // Spanish has the longer words.
  const spanish = () => site.device({ locale: "es", viewport: ROOMY });

  it("on the play screen", async () => {
    const { code, hostKey, host } = await crowdedRoom("classroom");
    const page = await site.open(`join/${code}`, await spanish());
    await button(page, "Entrar").click();
    await skyShown(page);
    await page.locator(".scoreboard section").nth(1).waitFor();
    await check(page, "looking");
    await page.setViewportSize({ width: 320, height: 568 });
    const [board, sky] = await Promise.all(
      [".scoreboard", ".flock-canvas"].map((part) => page.locator(part).boundingBox()),
    );
    expect((board.width * board.height) / (sky.width * sky.height)).toBeLessThan(0.06);
    await page.setViewportSize(ROOMY);

    await choose(page, "Obstáculo");
    await page.getByRole("application").press("Enter");
    await button(page, "Quitar los míos").waitFor();
    await check(page, "building by keyboard");
    await choose(page, "Guiar");
    await check(page, "leading");
    await choose(page, "Ser ave");
    await check(page, "as a bird, with a toast", describeFlock(page));
    host.send("host:voting", { voting: "sealed", seconds: 600 });
    await page.locator(".banner[data-kind=round]").waitFor();
    await check(page, "in a sealed round");
    await button(page, "Cerrar").click();
    await check(page, "in a sealed round, with the ballot closed");

    const goal = { text: "Fly as one.", measure: "polarization", atLeast: 1 };
    const step = { deal: { bird: "rest", leader: 1 }, turnSeconds: 300, flySeconds: 900, goal };
    await startLesson(site.server, { code, hostKey }, lessonOf(step));
    await page.locator(".lesson-card").waitFor();
    await check(page, "in a lesson");
    await button(page, "Por qué").click();
    await check(page, "in a lesson, with a panel");
    host.send("host:replay", { position: 10 });
    await page.locator(".banner[data-kind=replay]").waitFor();
    await check(page, "in a replay");
  }, 400_000);

  it("on a visitor's phone", async () => {
    const { code } = await crowdedRoom("exhibit");
    const page = await site.open(`join/${code}`, await spanish());
    await button(page, /^Guiar/).click();
    await button(page, "Salir de la cola").waitFor();
    await check(page, "in a queue, with a toast", describeFlock(page));
    await button(page, "Votar").click();
    await page.getByRole("slider").first().waitFor();
    await check(page, "voting");
  }, 200_000);
});
