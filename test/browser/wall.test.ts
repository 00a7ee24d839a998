import { expect, it } from "vitest";
import { AvatarTag } from "../../shared/codec/frame.ts";
import { describeInBrowser, INSECURE_HOST } from "../support/browser.ts";
import { accessibilityViolations, colourAround, linkStatus, skyShown, useSite } from "../support/pages.ts";
import { removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../support/server.ts";

const SCREEN = { width: 480, height: 360 };

/** Lets a test run the page's slow timers at once. A fake clock would also flood the page with frames. */
function takeSlowTimers(device) {
  return device.addInitScript(() => {
    const { setInterval } = window;
    const slow = [];
    window.setInterval = (run, ms) => (ms >= 5000 ? -slow.push(run) : setInterval(run, ms));
    window.runSlowTimers = () => Promise.all(slow.map((run) => run()));
  });
}

describeInBrowser("an exhibit's wall", () => {
  const site = useSite();

  async function openExhibit({ hash, before, ...options } = {}) {
    const room = await site.server.createRoom({ mode: "exhibit", scenario: SMALL_FLOCK });
    const keeper = await site.server.join(room.code, { watch: true, hostKey: room.hostKey });
    const device = await site.device({ viewport: SCREEN, ...options });
    await before?.(device);
    const page = await site.open(`wall/${room.code}${hash ?? new URL(room.displayUrl).hash}`, device);
    await skyShown(page);
    return { ...room, keeper, page };
  }

  const scanned = async (page) =>
    new URL((await page.locator(".qr-code").getAttribute("aria-label")).split(" ").at(-1));
  const tokenOn = async (page) => (await scanned(page)).searchParams.get("t");
  const markPage = (page) => page.evaluate(() => Object.assign(window, { marked: true }).marked);
  const isSamePage = (page) => page.evaluate(() => "marked" in window).catch(() => false);

  it("invites in two languages with a code that lets a visitor in, then shows who flies and waits", async () => {
    const { code, keeper, page } = await openExhibit();
    await page.getByText("Come fly with us").waitFor();
    await page.locator("[lang=es]", { hasText: "Ven a volar" }).waitFor();
    expect((await scanned(page)).pathname).toBe(`/join/${code}`);
    expect(await accessibilityViolations(page)).toEqual([]);

    keeper.send("host:controls", { caps: { leader: 1 } });
    await keeper.until(({ state }) => state.controls.caps.leader === 1);
    const token = await tokenOn(page);
    const [first, second] = [
      await site.server.join(code, { token }),
      await site.server.join(code, { token }),
    ];
    first.send("role", { role: "leader" });
    await page.getByRole("listitem").getByText(first.me.name).waitFor();
    second.send("role", { role: "leader" });
    second.send("vote", { separation: 2.5, alignment: 1, cohesion: 1 });
    await page.getByText(`Next: ${second.me.name}`).waitFor();
    await page.getByRole("listitem").getByText("2.5").waitFor();
    expect(await page.getByText("Come fly with us").count()).toBe(0);
    expect(await accessibilityViolations(page)).toEqual([]);
  });

  it("captions the demonstration, names the tour's preset, renews its code and takes the keeper's theme", async () => {
    const { keeper, page } = await openExhibit();
    const token = await tokenOn(page);
    keeper.send("host:exhibit", { theme: "paper" });
    const corner = { x: SCREEN.width - 20, y: 20 };
    await expect.poll(async () => Math.min(...(await colourAround(page, corner)))).toBeGreaterThan(150);
    while (!JSON.parse(keeper.state.exhibit).demo) {
      site.server.skip(5000);
      await keeper.moreFrames(3);
    }
    await page.getByText("That could be you.").waitFor();
    site.server.skip(110_000);
    await page.getByRole("heading", { name: /^Roost/ }).waitFor();
    expect(await tokenOn(page)).not.toBe(token);
    expect(await accessibilityViolations(page)).toEqual([]);
  });

  it.each(["", "#guess"])("shows the flock but no code when its key is %j", async (hash) => {
    const { page } = await openExhibit({ hash });
    await linkStatus(page, "live");
    expect(await page.locator(".qr-code").count()).toBe(0);
  });

  it("takes several hands at once: a touch leads, and a double tap hunts", async () => {
    const { keeper, page } = await openExhibit({ hasTouch: true });
    await page.getByText("Touch the sky to lead").waitFor();
    const device = await page.context().newCDPSession(page);
    // Its own times keep a slow machine from drawing a double tap out.
    const timestamp = Date.now() / 1000;
    const touch = (type, ...touchPoints) =>
      device.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
    const [left, right] = [
      { id: 1, x: 120, y: 90 },
      { id: 2, x: 360, y: 90 },
    ];
    const hands = () => {
      const { count, tag, x } = keeper.frame.avatars;
      const down = [...Array(Math.min(count, 10)).keys()].filter((slot) => tag[slot]);
      return down.map((slot) => [Math.round(x[slot] / 200) * 200, tag[slot]]).sort();
    };
    await touch("touchStart", right);
    await touch("touchEnd");
    await touch("touchStart", right);
    await touch("touchStart", right, left);
    const both = [
      [200, AvatarTag.leader],
      [600, AvatarTag.predator],
    ];
    await expect.poll(hands).toEqual(both);
    // The server lifts a hand that is not repeated for two seconds.
    await keeper.moreFrames(45);
    await expect.poll(hands).toEqual(both);
    await touch("touchCancel");
    await expect.poll(hands).toEqual([]);
  });

  it("keeps asking for a room that is not there yet, and takes up a new address", async () => {
    const { code, displayUrl } = await site.server.createRoom({ mode: "exhibit", scenario: SMALL_FLOCK });
    const device = await site.device({ viewport: SCREEN });
    const description = `**/api/rooms/${code}`;
    const missing = { status: 404, json: { reason: "no-such-room", message: "Not yet." } };
    await device.route(description, (route) => route.fulfill(missing), { times: 2 });
    await takeSlowTimers(device);
    const page = await site.open(`wall/${code}${new URL(displayUrl).hash}`, device);
    expect((await scanned(page)).pathname).toBe(`/join/${code}`);

    const json = await (await site.server.request(`/api/rooms/${code}`)).json();
    const joinUrl = `http://192.0.2.7/join/${code}`;
    await device.route(description, (route) => route.fulfill({ json: { ...json, joinUrl } }));
    await page.evaluate("runSlowTimers()");
    await expect.poll(async () => (await scanned(page)).host).toBe("192.0.2.7");
  });

  it("reloads when its picture stalls, but only once the server answers", async () => {
    const { page } = await openExhibit({ before: takeSlowTimers });
    await markPage(page);
    let probes = 0;
    await page.route("**/wall/*", (route) => {
      probes++;
      return route.abort();
    });
    await page.evaluate(() => {
      window.requestAnimationFrame = () => 0;
    });
    const afterACheck = (read) => async () => {
      await page.evaluate("runSlowTimers()").catch(() => {});
      return read();
    };
    await expect.poll(afterACheck(() => probes)).toBeGreaterThan(1);
    expect(await isSamePage(page)).toBe(true);
    await page.unrouteAll();
    await expect.poll(afterACheck(() => isSamePage(page))).toBe(false);
    await skyShown(page);
    expect(await tokenOn(page)).toBeTruthy();
  });

  it("comes back after its server is killed and restarted, with no reload", async () => {
    const data = scratchFolder();
    let server = await spawnServer({ data });
    try {
      const { displayUrl } = await server.createRoom({ mode: "exhibit", scenario: SMALL_FLOCK });
      const page = await site.open(displayUrl.replace("127.0.0.1", INSECURE_HOST));
      await scanned(page);
      await markPage(page);
      await server.kill();
      await page.getByText("Reconnecting").waitFor();
      expect(await page.locator(".qr-code").count()).toBe(0);
      server = await spawnServer({ data, port: server.port });
      expect(await tokenOn(page)).toBeTruthy();
      expect(await isSamePage(page)).toBe(true);
    } finally {
      await server.kill();
      removeFolder(data);
    }
  });
});
