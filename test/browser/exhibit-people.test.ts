import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { FADE_MS } from "../../server/room/features/exhibit/fade-out.ts";
import { IDLE_SECONDS } from "../../server/room/features/exhibit/idle-timeout.ts";
import { describeInBrowser } from "../support/browser.ts";
import {
  accessibilityViolations,
  button,
  JOIN_BUDGET_BYTES,
  PHONE,
  press,
  tabTo,
  useSite,
  watchFrames,
} from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

const TOUCH_PHONE = { viewport: PHONE, hasTouch: true, isMobile: true };

describeInBrowser("an exhibit", () => {
  const site = useSite();

  async function openExhibit(scenario = SMALL_FLOCK) {
    const room = await site.server.createRoom({ mode: "exhibit", scenario });
    const { code, hostKey, displayUrl } = room;
    onTestFinished(() => site.server.directory.delete(code));
    const wall = await site.server.join(code, { watch: true, wallKey: new URL(displayUrl).hash.slice(1) });
    const keeper = await site.server.join(code, { watch: true, hostKey });
    const token = () => wall.until(({ last }) => last.invitation?.token);
    const people = () => Object.values(wall.state.participants);
    return {
      ...room,
      wall,
      keeper,
      people,
      obstacles: () => Object.values(wall.state.obstacles),
      /** Where the first visitor's avatar is, as shares of the world. */
      avatar() {
        const [{ slot }] = people();
        const { width, height } = wall.stage.world;
        return [wall.frame.avatars.x[slot] / width, wall.frame.avatars.y[slot] / height];
      },
      scan: async (device) => site.open(`join/${code}?t=${await token()}`, device),
      stranger: async () => site.server.join(code, { token: await token() }),
    };
  }

  const heading = (page, name) => page.getByRole("heading", { name }).waitFor();
  const near = (...values) => values.map((value) => expect.closeTo(value, 1));

  async function onPad(page, across, down) {
    const box = await page.locator(".pad > svg").boundingBox();
    return { x: box.x + box.width * across, y: box.y + box.height * down };
  }

  it("turns a visitor's pad with an upright wall, so that up is up on both", async () => {
    const exhibit = await openExhibit();
    await site.open(
      `wall/${exhibit.code}${new URL(exhibit.displayUrl).hash}`,
      await site.device({ viewport: { width: 200, height: 360 } }),
    );
    await exhibit.wall.until(({ state }) => JSON.parse(state.exhibit).upright);
    const page = await exhibit.scan(await site.device(TOUCH_PHONE));
    await button(page, "Lead").tap();
    await exhibit.wall.until(() => exhibit.people()[0].role === "leader");
    await heading(page, /Your turn/);
    await touch(page, [0.9, 0.2]);
    // The world's x runs down the wall, and its y to the left.
    await expect.poll(exhibit.avatar).toEqual(near(0.2, 0.1));
  });

  async function touch(page, ...path) {
    const screen = await page.context().newCDPSession(page);
    for (const [index, shares] of path.entries()) {
      const touchPoints = [await onPad(page, ...shares)];
      await screen.send("Input.dispatchTouchEvent", {
        type: index ? "touchMove" : "touchStart",
        touchPoints,
      });
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  it("has a visitor flying in two taps and 100 kB, with no birds until they ask", async () => {
    const { scan, avatar, people, wall } = await openExhibit({ ...SMALL_FLOCK, birds: 700 });
    const device = await site.device(TOUCH_PHONE);
    const bodies = [];
    device.on("response", (response) => bodies.push(response.body()));
    // Sound and descriptions load behind the page.
    await device.route("**/assets/senses-*", () => {});
    const frames = watchFrames(device);
    const page = await scan(device);
    await button(page, "Lead").tap();
    await heading(page, "Your turn to lead!");
    await touch(page, [0.8, 0.2]);
    await expect.poll(avatar).toEqual(near(0.8, 0.2));
    await heading(page, people()[0].name);
    await page.locator(".pad-avatar[data-mine=true] [data-role=leader]").waitFor();
    const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    expect(bytes).toBeGreaterThan(20_000);
    expect(bytes).toBeLessThanOrEqual(JOIN_BUDGET_BYTES);
    expect(frames.birds).toBe(0);

    await button(page, "Find me").tap();
    await wall.until(({ happenings }) => happenings.some(({ kind }) => kind === "find"));
    await page.getByRole("switch", { name: "Show the birds here" }).tap();
    await expect.poll(() => frames.birds).toBe(512);
    await page.locator(".pad-birds[d^=M]").first().waitFor();
    await page.getByRole("switch", { checked: true }).tap();
    await expect.poll(() => frames.birds).toBe(0);
  });

  it("queues a visitor, lets them build and vote meanwhile, gives them a turn and ends it", async () => {
    const { scan, stranger, keeper, obstacles, wall } = await openExhibit();
    keeper.send("host:controls", { caps: { predator: 1 } });
    const rival = await stranger();
    rival.send("role", { role: "predator" });
    await rival.until(({ me }) => me.role === "predator");
    const page = await scan(await site.device(TOUCH_PHONE));
    await button(page, "Hunt").tap();
    await heading(page, "You are next");
    await button(page, "Leave the queue").tap();
    await heading(page, "You are a bird");
    await button(page, "Hunt").tap();
    await heading(page, "You are next");

    await button(page, "Obstacle").tap();
    await touch(page, [0.2, 0.5]);
    await page.locator(".pad-obstacle[data-mine=true]").waitFor();
    await touch(page, [0.2, 0.5], [0.5, 0.5], [0.7, 0.5]);
    await expect.poll(() => obstacles().map(({ x }) => x / wall.stage.world.width)).toEqual(near(0.7));
    expect(await accessibilityViolations(page)).toEqual([]);
    await touch(page, [0.7, 0.5]);
    await expect.poll(obstacles).toEqual([]);
    await button(page, "Vote").tap();
    await page.getByRole("slider", { name: "Cohesion" }).fill("2");
    await wall.until(({ state }) => state.weights.cohesion === 2);
    expect(await accessibilityViolations(page)).toEqual([]);

    rival.send("role", { role: "observer" });
    await heading(page, "Your turn to hunt!");
    await page.getByRole("application", { name: "Steering pad" }).waitFor();
    await page
      .getByRole("timer")
      .getByText(/^\d+ s left$/)
      .waitFor();
    expect(await accessibilityViolations(page)).toEqual([]);
    rival.send("role", { role: "predator" });
    await page.getByText("1 waiting").waitFor();
    keeper.send("host:exhibit", { turnSeconds: 10 });
    site.server.skip(10_000);
    await heading(page, "Your turn is over");
  });

  it("counts an idle visitor down, lets them back in, and sends an old link back to the wall", async () => {
    const { scan, people } = await openExhibit();
    const page = await scan();
    const warning = page.getByRole("alertdialog", { name: "Still there?" });
    await button(page, "Sound").waitFor();
    site.server.skip((IDLE_SECONDS - 15) * 1000);
    await warning.waitFor();
    await press(page, "Enter");
    await warning.waitFor({ state: "hidden" });

    site.server.skip(IDLE_SECONDS * 1000);
    await heading(page, "Thanks for flying");
    expect(await accessibilityViolations(page)).toEqual([]);
    await button(page, "Fly again").click();
    await button(page, "Lead").click();
    await heading(page, "Your turn to lead!");

    site.server.skip(10 * 60_000);
    await heading(page, "Thanks for flying");
    await expect.poll(() => [site.server.skip(FADE_MS), people()][1]).toEqual([]);
    await button(page, "Fly again").click();
    await heading(page, "Scan the wall again");
    expect(await accessibilityViolations(page)).toEqual([]);
  });

  it("keeps a visitor's seat when they scan again, and maps a 3D flock from above", async () => {
    const { scan, people, keeper } = await openExhibit();
    const device = await site.device({ locale: "es" });
    const first = await scan(device);
    await button(first, "Guiar").click();
    await heading(first, "¡Te toca guiar!");
    const second = await scan(device);
    await heading(second, "¡Te toca guiar!");
    await button(first, "Volar otra vez").waitFor();
    expect(people()).toHaveLength(1);

    keeper.send("host:scenario", { scenario: { model: "starlings", birds: 40 }, restart: true });
    await second.getByText("Vista aérea").waitFor();
    await second.getByRole("switch").click();
    await second.locator(".pad-birds[d^=M]").first().waitFor();
  });

  it("lets a visitor do everything by keyboard, and moves nothing needlessly under reduced motion", async () => {
    const { scan, avatar, obstacles, wall } = await openExhibit();
    const page = await scan();
    const pad = page.getByRole("application");
    const activate = async (name) => {
      await tabTo(page, button(page, name));
      await press(page, "Enter");
    };
    await button(page, "Sound").waitFor();
    for (const [name, key, across] of [
      ["Lead", "ArrowLeft", 0.25],
      ["Hunt", "ArrowRight", 0.5],
    ]) {
      await activate(name);
      await heading(page, `Your turn to ${name.toLowerCase()}!`);
      await tabTo(page, pad);
      await press(page, ...Array(8).fill(key));
      await expect.poll(avatar).toEqual(near(across, 0.5));
    }
    const animations = () => page.evaluate(() => document.getAnimations().length);
    expect(await animations()).toBe(0);
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await expect.poll(animations).toBeGreaterThan(0);
    await activate("End my turn");
    await heading(page, "Your turn is over");

    await activate("Obstacle");
    await tabTo(page, pad);
    await press(page, "Enter");
    await page.locator(".pad-obstacle[data-mine=true]").waitFor();
    await press(page, "Enter", ...Array(8).fill("ArrowRight"), "Enter");
    await expect.poll(() => obstacles().map(({ x }) => x / wall.stage.world.width)).toEqual(near(0.75));
    await press(page, "Delete");
    await expect.poll(obstacles).toEqual([]);
    await activate("Vote");
    await tabTo(page, page.getByRole("slider", { name: "Alignment" }));
    await press(page, "Home");
    await wall.until(({ state }) => state.weights.alignment === 0);
  });

  it("shows its keeper the health and the visits, and obeys their settings", async () => {
    const { code, hostKey, displayUrl, wall, stranger, obstacles, people } = await openExhibit();
    const visitor = await stranger();
    visitor.send("obstacle:place", { x: 100, y: 100 });
    await expect.poll(obstacles).toHaveLength(1);
    const device = await site.device();
    await device.clock.setSystemTime(site.server.services.now());
    const page = await site.open(`host/${code}#${hostKey}`, device);
    await page.getByText("Connected", { exact: true }).waitFor();
    await page.getByRole("radio", { name: /, 1 visit$/ }).check();
    await page
      .getByRole("listitem")
      .getByText(/^\d+:00, 1 visit$/)
      .waitFor();
    const address = await page.getByRole("link", { name: "Open the wall" }).getAttribute("href");
    expect(new URL(address).hash).toBe(new URL(displayUrl).hash);
    expect(people()).toHaveLength(1);

    await page.getByLabel("Theme").selectOption("Aurora");
    await page.getByLabel("Length of a turn").selectOption("30 seconds");
    await page.getByLabel("Hunters at once").selectOption("1");
    for (const name of [/^Changing QR/, /^Tour/, /^Record/]) await page.getByRole("switch", { name }).click();
    await expect
      .poll(() => JSON.parse(wall.state.exhibit).settings)
      .toEqual({ token: false, tour: false, record: true, theme: "aurora", turnSeconds: 30 });
    expect(wall.state.controls.caps.predator).toBe(1);
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Metrics").click()]);
    expect(download.suggestedFilename()).toBe(`flockroom-${code}-metrics.csv`);
    expect(readFileSync(await download.path(), "utf8")).toContain("seconds flown,tick");
    expect(await accessibilityViolations(page)).toEqual([]);

    await button(page, "Clear all obstacles").click();
    await expect.poll(obstacles).toEqual([]);
    await button(page, `Remove ${people()[0].name}`).click();
    await visitor.until(({ last }) => last.refused?.reason === "removed");
    await page.getByLabel("Start a sky now").selectOption("cruise");
    await wall.until(({ stage }) => stage.model === "cruise");
    await wall.leave();
    await page.getByText("Not connected").waitFor();
    await page.getByText("Needs your attention").waitFor();
    expect(await accessibilityViolations(page)).toEqual([]);
  });

  it("tells a keeper without the right key how to get a new one", async () => {
    const { code } = await openExhibit();
    for (const fragment of ["", "#mistyped"]) {
      const page = await site.open(`host/${code}${fragment}`);
      await page.getByText("--new-keeper-key").waitFor();
    }
  });
});
