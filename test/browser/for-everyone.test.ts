import { expect, it, onTestFinished } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { button, linkStatus, press, tabTo, useSite, watchFrames } from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

/** Runs in the page: keeps each audio context, with a meter on what it sends to the speakers. */
function tapSpeakers() {
  window.speakers = [];
  window.AudioContext = class extends AudioContext {
    destination = new AnalyserNode(this);
    constructor() {
      super();
      speakers.push(this);
    }
  };
}

function sound(page) {
  return page.evaluate(() =>
    speakers.map(({ state, destination }) => {
      const samples = new Float32Array(destination.fftSize);
      destination.getFloatTimeDomainData(samples);
      const peak = Math.max(...samples.map(Math.abs));
      return state === "running" ? (peak > 0.5 ? "loud" : peak > 0.01 ? "gentle" : "silent") : state;
    }),
  );
}

describeInBrowser("an open room, for everyone", () => {
  const site = useSite();

  async function enter({ scenario = SMALL_FLOCK, device } = {}) {
    const { code, hostKey } = await site.server.createRoom({ scenario });
    onTestFinished(() => site.server.directory.delete(code));
    const watcher = await site.server.join(code, { watch: true, hostKey });
    return { page: await site.join(code, "Ana", device), watcher };
  }

  it("lets one inspect, place, move, remove, lead and hunt by keyboard alone", async () => {
    const { page, watcher } = await enter({ scenario: { ...SMALL_FLOCK, birds: 400 } });
    const sky = page.getByRole("application");
    const obstacles = () => Object.values(watcher.state.obstacles);
    const nextActivity = async () => {
      await tabTo(page, page.locator("[name=activity]:checked"));
      await press(page, "ArrowRight");
      await tabTo(page, sky);
    };
    await tabTo(page, button(page, "Why"));
    await press(page, "Enter");
    await tabTo(page, button(page, "Pick a bird"));
    await press(page, "Enter");
    await page.getByText(/^Bird \d+ heeds/).waitFor();
    await tabTo(page, button(page, "Close"));
    await press(page, "Enter");

    await nextActivity();
    await press(page, "Enter");
    await page.getByText("1 of 5 placed").waitFor();
    await expect.poll(obstacles).toHaveLength(1);
    const [placed] = obstacles();
    await press(page, "Enter", "ArrowRight", "ArrowRight", "ArrowRight", "Enter");
    await expect.poll(() => obstacles().map(({ x }) => x > placed.x + 40)).toEqual([true]);
    await press(page, "Delete");
    await expect.poll(obstacles).toEqual([]);

    const me = () => Object.values(watcher.state.participants)[0];
    const across = () => watcher.frame.avatars.x[me().slot] / watcher.stage.world.width;
    await nextActivity();
    await watcher.until(() => me().role === "bird");
    for (const [role, key, edge] of [
      ["leader", "ArrowLeft", 0],
      ["predator", "ArrowRight", 1],
    ]) {
      await nextActivity();
      await watcher.until(() => me().role === role);
      await page.keyboard.down(key);
      await watcher.until(() => Math.abs(across() - edge) < 0.1);
      await page.keyboard.up(key);
    }
  });

  it("describes the flock unasked and on demand, and sounds only while wanted and in sight", async () => {
    const device = await site.device();
    await device.addInitScript(tapSpeakers);
    const { page, watcher } = await enter({ device });
    await page
      .locator(".flock-news[aria-live=polite]")
      .getByText(/^60 birds are/)
      .waitFor();
    expect(await sound(page)).toEqual([]);
    await tabTo(page, button(page, "Sound"));
    await press(page, "Space");
    await expect.poll(() => sound(page)).toEqual(["gentle"]);

    for (const [hidden, heard] of [
      [true, "suspended"],
      [false, "gentle"],
    ]) {
      await page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, hidden);
      await expect.poll(() => sound(page)).toEqual([heard]);
    }
    watcher.send("host:pause");
    await expect.poll(() => sound(page)).toEqual(["silent"]);
    await button(page, "Describe the flock").click();
    await page.getByRole("log").getByText("They are paused.").waitFor();
    await page.getByRole("button", { name: "Sound", pressed: true }).click();
    await expect.poll(() => sound(page)).toEqual(["closed"]);
  });

  it("sounds on a wall whose address asks for it", async () => {
    const device = await site.device();
    await device.addInitScript(tapSpeakers);
    const { code } = await site.server.createRoom({ scenario: SMALL_FLOCK });
    const page = await site.open(`wall/${code}?sound`, device);
    await page.locator(".flock-news").waitFor({ state: "attached" });
    await press(page, "Enter");
    await expect.poll(() => sound(page)).toEqual(["gentle"]);
  });

  it("holds a paused 3D sky still under reduced motion, and only then", async () => {
    const { page, watcher } = await enter({ scenario: { model: "starlings", birds: 40 } });
    watcher.send("host:pause");
    await linkStatus(page, "paused");
    const moves = async () => {
      const before = await page.locator(".flock-canvas canvas").screenshot();
      await watcher.moreMetrics(2);
      return !before.equals(await page.locator(".flock-canvas canvas").screenshot());
    };
    await expect.poll(moves).toBe(false);
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await expect.poll(moves).toBe(true);
  });

  it("sends a slow device fewer blocks of birds, at its own request", async () => {
    const device = await site.device({ viewport: { width: 320, height: 400 } });
    await device.addInitScript(() => {
      window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 100);
      window.cancelAnimationFrame = clearTimeout;
    });
    const frames = watchFrames(device);
    await enter({ device, scenario: { ...SMALL_FLOCK, birds: 2500 } });
    await expect.poll(() => frames.birds).toBe(2500);
    await expect.poll(() => frames.birds).toBe(2048);
  });
});
