import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import {
  button,
  choose,
  enterAs,
  JOIN_BUDGET_BYTES,
  linkStatus,
  skyShown,
  useSite,
} from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";
import { startSubpathProxy } from "../support/subpath-proxy.ts";

describeInBrowser("getting into a room", () => {
  const site = useSite();

  async function watchedRoom() {
    const { code, hostKey } = await site.server.createRoom({ scenario: SMALL_FLOCK });
    const watcher = await site.server.join(code, { watch: true });
    return { code, hostKey, watcher, people: () => Object.values(watcher.state.participants) };
  }

  it("takes one press from the home page, as a host who is still one after a reload", async () => {
    const page = await site.open("");
    expect(await page.evaluate(() => isSecureContext)).toBe(false);
    await button(page, "Start a flock").click();
    await skyShown(page);
    await button(page, "Pause").click();
    await linkStatus(page, "paused");
    await page.reload();
    await button(page, "Resume").click();
    await linkStatus(page, "live");
    await page.getByText("1 person").waitFor();
  });

  it("finds a room by a carelessly typed code, and says when there is none", async () => {
    const { code } = await watchedRoom();
    const page = await site.open("");
    const enter = async (typed) => {
      await page.getByLabel("Have a code?").fill(typed);
      await page.keyboard.press("Enter");
    };
    await enter("bcd");
    await page.getByText("A code has 6 letters and digits.").waitFor();
    await enter("BBBBBB");
    await page.getByText("There is no room with that code.").waitFor();
    await enter(
      ` ${code.slice(0, 2)}-${code.slice(2, 4)} ${code.slice(4)}`.toLowerCase().replaceAll("0", "o"),
    );
    await page.getByRole("heading", { name: "Join the flock" }).waitFor();
    expect(page.url()).toBe(site.address(`join/${code}`));
  });

  it("is usable within 100 kB gzipped, while Phaser is still on its way", async () => {
    const { code, people } = await watchedRoom();
    const device = await site.device();
    const bodies = [];
    await device.route("**/assets/create-view-*", () => {});
    device.on("response", (response) => bodies.push(response.body()));
    const page = await site.open(`join/${code}`, device);
    await button(page, "Join").click();
    await linkStatus(page, "live");
    await choose(page, "Lead");
    await expect.poll(people).toMatchObject([{ role: "leader", name: expect.stringMatching(/\w/) }]);
    const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    expect(bytes).toBeGreaterThan(20_000);
    expect(bytes).toBeLessThanOrEqual(JOIN_BUDGET_BYTES);
  });

  it.each(["open", "classroom"])("shows a phone the flock of a room (%s) within 330 kB", async (mode) => {
    const { code, hostKey } = await site.server.createRoom({ mode, scenario: SMALL_FLOCK });
    const host = await site.server.join(code, { hostKey, watch: true });
    if (mode === "classroom") host.send("host:lesson", { name: "three-rules" });
    const device = await site.device({ viewport: { width: 360, height: 640 }, hasTouch: true });
    const sizes = [];
    device.on("requestfinished", (request) => sizes.push(request.sizes()));
    const page = await site.open(`join/${code}`, device);
    await button(page, "Join").click();
    await skyShown(page);
    const bytes = (await Promise.all(sizes)).reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
    expect(bytes).toBeGreaterThan(JOIN_BUDGET_BYTES);
    expect(bytes).toBeLessThanOrEqual(330_000);
  });

  it("makes one seat of a double tap, and returns to it after a reload even without storage", async () => {
    const { code, people } = await watchedRoom();
    const device = await site.device();
    await device.addInitScript(() => {
      for (const name of ["localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException("Blocked", "SecurityError");
          },
        });
      }
    });
    const page = await site.open(`join/${code}`, device);
    await page.getByLabel("Your name").fill("<b>Ana</b>");
    await button(page, "Join").evaluate((join) => [join.click(), join.click()]);
    await linkStatus(page, "live");
    await choose(page, "Hunt");
    await button(page, "Vote").click();
    await page.getByRole("slider", { name: "Cohesion" }).fill("2");
    await page.getByText(/^1 vote\b/).waitFor();

    await page.reload();
    await page.getByText("<b>Ana</b>").first().waitFor();
    await page.getByRole("radio", { name: "Hunt", checked: true }).waitFor();
    await button(page, "Vote").click();
    expect(await page.getByRole("slider", { name: "Cohesion" }).inputValue()).toBe("2");
    await expect.poll(people).toMatchObject([{ name: "<b>Ana</b>", role: "predator", connected: true }]);
  });

  it("asks a second tab whether to take over the seat or be someone new", async () => {
    const { code, people } = await watchedRoom();
    const device = await site.device();
    const first = await site.join(code, "Ana", device);
    const second = await site.open(`join/${code}`, device);
    await button(second, "Carry on as Ana").click();
    await first.getByText("You carried on in another tab.").waitFor();
    expect(people()).toHaveLength(1);

    await button(first, "Join as someone new").click();
    await enterAs(first, "Ben");
    await expect.poll(people).toMatchObject([
      { name: "Ana", connected: true },
      { name: "Ben", connected: true },
    ]);
  });

  it("asks again for a name that the server turns down", async () => {
    const { code, people } = await watchedRoom();
    const page = await site.open(`join/${code}`);
    await page.getByLabel("Your name").fill("x".repeat(30));
    await button(page, "Join").click();
    await page.getByText("at most 24 characters").waitFor();
    await enterAs(page, "Ana");
    await expect.poll(people).toMatchObject([{ name: "Ana" }]);
  });

  it("works under a proxy's subpath, shows a lost connection, and comes back by itself", async () => {
    const { code, people } = await watchedRoom();
    const proxy = await startSubpathProxy(site.server.url);
    const page = await site.open(`${proxy.url}join/${code}`);
    await enterAs(page, "Ana");
    proxy.cut();
    await linkStatus(page, "returning");
    await page.getByText("The server is not answering.").waitFor();
    proxy.mend();
    await linkStatus(page, "live");
    await choose(page, "Lead");
    await expect.poll(people).toMatchObject([{ name: "Ana", role: "leader", connected: true }]);
    await proxy.close();
  });

  it("flags an address that only this computer can reach, and lets another network's be picked", async () => {
    const { code } = await site.server.createRoom({ scenario: SMALL_FLOCK });
    const device = await site.device();
    // The description of a laptop with a second network, which this machine may not have.
    const described = await (await site.server.request(`/api/rooms/${code}`)).json();
    const other = `http://cable.test:2567/join/${code}`;
    await device.route(`**/api/rooms/${code}`, (route) =>
      route.fulfill({ json: { ...described, otherJoinUrls: [other] } }),
    );
    const page = await site.join(code, "Ana", device);
    await button(page, /^Invite/).click();
    await page.getByText("Only this computer can join").waitFor();
    await page.getByLabel("Try another address").selectOption("cable.test:2567");
    await page.getByRole("img", { name: `QR code for ${other}` }).waitFor();
    expect(await page.getByLabel("Link", { exact: true }).inputValue()).toBe(other);
  });

  it("takes the host's key out of the address bar", async () => {
    const { code, hostKey } = await watchedRoom();
    const page = await site.open(`host/${code}#${hostKey}`);
    await button(page, "Pause").waitFor();
    expect(page.url()).toBe(site.address(`host/${code}`));
  });

  it("shows a wall the code and a QR code, with no seat and no controls", async () => {
    const { code, people } = await watchedRoom();
    const page = await site.open(`wall/${code}`);
    await skyShown(page);
    await page.getByText(code, { exact: true }).waitFor();
    await page.getByRole("img", { name: new RegExp(`^QR code for http.*/join/${code}$`) }).waitFor();
    expect(await page.locator("button, input, a").count()).toBe(0);
    expect(people()).toEqual([]);
  });
});
