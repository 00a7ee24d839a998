import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { deviceWithoutSky, shows } from "../support/console.ts";
import { remoteClassroom } from "../support/lessons.ts";
import {
  accessibilityViolations,
  button,
  colourAround,
  pixelOf,
  skyShown,
  useSite,
} from "../support/pages.ts";

const SMALL_PHONE = { width: 360, height: 640 };
const QUESTION = { text: "Will they?", choices: ["Yes", "No"], correct: 1 };

const task = (page, words) => page.locator(".task-line", { hasText: words }).waitFor();

describeInBrowser("a phone in a lesson", () => {
  const site = useSite();

  async function seat(code, name, options) {
    const page = await site.open(`join/${code}`, await deviceWithoutSky(site, options));
    await page.getByLabel("Your name").fill(name);
    await button(page, "Join").click();
    await page.locator(".dock").waitFor();
    return page;
  }

  it("opens on each step's task, and says what to do", async () => {
    const { code, remote, teach } = await remoteClassroom(site.server);
    await teach(
      { tools: ["vote"] },
      { tools: ["predator"], tasks: { predator: "Pick off the strays." } },
      { tools: ["obstacle"], question: QUESTION },
      { tools: ["vote"], flySeconds: 2, result: { measures: ["flocks"] } },
    );
    const ana = await seat(code, "Ana");
    const chosen = (name) => ana.getByRole("radio", { name, checked: true }).waitFor();
    const sliders = ana.getByRole("slider").first();
    await task(ana, "Move the sliders");
    await sliders.waitFor();

    remote.send("host:next", {});
    await task(ana, "Pick off the strays.");
    await remote.until(({ state }) => Object.values(state.participants)[0].role === "predator");
    await chosen("Hunt");
    expect(await sliders.count()).toBe(0);

    await button(ana, "Why").click();
    remote.send("host:next", {});
    await button(ana, /Yes/).click();
    await ana.locator(".panel").waitFor({ state: "detached" });
    remote.send("host:next", {});
    await task(ana, "place an obstacle");
    await chosen("Obstacle");

    remote.send("host:next", {});
    await task(ana, "Look at our results");
    await shows(ana, /^Flocks \d+$/);
    await sliders.waitFor({ state: "detached" });
  });

  it("tells who is next and how long is left, and leaves most of the screen to the flock", async () => {
    const { code, remote, teach } = await remoteClassroom(site.server);
    const ana = await seat(code, "Ana", { viewport: SMALL_PHONE });
    const ben = await seat(code, "Ben", { viewport: SMALL_PHONE });
    await teach({
      title: "A title that is far too long for one line of a small phone",
      prompt: "Fly well. ".repeat(60),
      deal: { leader: 1, bird: "rest" },
      turnSeconds: 40,
      flySeconds: 150,
      paused: true,
      goal: { text: "Be led.", measure: "following", atLeast: 0.99 },
    });
    await task(ana, "Leader Steer, and take the flock with you.");
    await task(ben, "Bird Fly your bird");
    await shows(ben, "You are next, in 0:40");
    await shows(ana, "Roles change in 0:40");
    await shows([ana, ben], "2:30 left");
    await shows([ana, ben], "goal: 99% or more");

    remote.send("host:next", {});
    await shows(ben, /2:2\d left/);
    remote.send("host:pause");
    for (const page of [ana, ben]) {
      const { height } = await page.locator(".flock-canvas").boundingBox();
      expect(height / SMALL_PHONE.height).toBeGreaterThan(0.5);
      expect(await accessibilityViolations(page)).toEqual([]);
    }
  });

  it("shows a secret waypoint only to the bird that was told, until the round is over", async () => {
    const { code, remote, teach } = await remoteClassroom(site.server);
    const [ana, ben] = [await site.join(code, "Ana"), await site.join(code, "Ben")];
    const world = { width: 800, height: 600 };
    const star = { x: 600, y: 300 };
    await teach({
      scenario: { model: "classic", birds: 0, world, waypoint: { position: [star.x, star.y], strength: 0 } },
      deal: { bird: "rest" },
      informed: 1,
      paused: true,
      flySeconds: 1,
      goal: { text: "Get there.", measure: "atWaypoint", radius: 90, atLeast: 0.9, holdSeconds: 9 },
    });
    const projector = await site.open(`wall/${code}`);
    await skyShown(projector);
    await task(ana, "You know the way");
    await task(ben, "A few birds know the way");

    const description = async (page) => {
      await button(page, "Describe the flock").click();
      return page.locator(".toasts p").last().textContent();
    };
    expect(await description(ana)).toMatch(/The star is/);
    expect(await description(ben)).toMatch(/^You are (?!.*star)/);

    const showsStar = async (page) => {
      const [red, green, blue] = await colourAround(page, await pixelOf(page, world, star), 8);
      return red > 240 && green > 190 && blue < 110;
    };
    for (const page of [ana, ben]) {
      await page.locator(".toasts p").waitFor({ state: "detached" });
      await page.locator(".lesson-card summary").click();
      await button(page, "Show the whole sky").click();
    }
    await expect.poll(() => showsStar(ana)).toBe(true);
    expect([await showsStar(ben), await showsStar(projector)]).toEqual([false, false]);

    remote.send("host:next", {});
    await task(ben, "Look at our results");
    await expect.poll(() => description(ben)).toMatch(/The star is/);
  }, 240_000);
});
