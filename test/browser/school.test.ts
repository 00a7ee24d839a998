import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { ShapedLink } from "../../loadtest/driver/shaped-link.ts";
import { describeInBrowser } from "../support/browser.ts";
import { callsTo } from "../support/client.ts";
import { deviceWithoutSky, knock, openLive, shows, upload } from "../support/console.ts";
import { PREDICT_AND_VOTE, startLesson } from "../support/lessons.ts";
import { button, choose, linkStatus, useSite } from "../support/pages.ts";
import { classOf, SMALL_FLOCK } from "../support/server.ts";
import { startSubpathProxy } from "../support/subpath-proxy.ts";

/** Frames the address in its query. */
const courseSite = createServer(({ url }, response) => {
  const frame = `<iframe src="${url.split("?")[1]}" width="460" height="660"></iframe>`;
  response.setHeader("content-type", "text/html").end(frame);
});
await once(courseSite.listen(0, "127.0.0.1"), "listening");
const COURSE = `http://127.0.0.1:${courseSite.address().port}`;
afterAll(() => courseSite.close().closeAllConnections());

/** Playwright switches partitioned storage off, in a list that this one replaces. */
const PARTITIONED = ["--disable-features=Translate,HttpsUpgrades"];

describeInBrowser("at a school", () => {
  const site = useSite({ allowFrame: [COURSE] }, PARTITIONED);

  it("a page names a filter that refuses sockets, and joins once it is lifted", async () => {
    const proxy = await startSubpathProxy(site.server.url);
    onTestFinished(proxy.close);
    proxy.refuseUpgrades();
    const { code } = await site.server.createRoom({ scenario: SMALL_FLOCK });
    const page = await knock(site, `${proxy.url}join/${code}`, "Ana");
    await shows(page, `Ask IT to allow WebSockets to ${new URL(proxy.url).host}.`);
    proxy.mend();
    await linkStatus(page, "live");
  });

  it("a named site frames the join page, and the seat outlives a reload in partitioned storage", async () => {
    const { code, host } = await classOf(site.server, []);
    const device = await deviceWithoutSky(site);
    const page = await site.open(`${COURSE}/?${site.address(`join/${code}`)}`, device);
    const frame = page.frameLocator("iframe");
    await frame.getByLabel("Your name").fill("Ana");
    await button(frame, "Join").click();
    await linkStatus(frame, "live");
    await page.reload();
    await button(frame, "Carry on as Ana").click();
    await linkStatus(frame, "live");
    expect(Object.values(host.state.participants)).toMatchObject([{ name: "Ana" }]);

    const outside = await site.open("healthz", device);
    expect(await outside.evaluate(() => localStorage.length)).toBe(0);
  });

  it("no other site may frame the join page, and none any other page", async () => {
    const framers = async (path) => {
      const { headers } = await site.server.request(path);
      const [, sites] = /frame-ancestors ([^;]*)/.exec(headers.get("content-security-policy"));
      return [sites, headers.get("x-frame-options")];
    };
    expect(await framers("/join/ABCDEF")).toEqual([`'self' ${COURSE}`, null]);
    for (const path of ["/", "/index.html", "/host/ABCDEF", "/wall/ABCDEF", "/join/..%2Fhost%2FABCDEF"]) {
      expect(await framers(path)).toEqual(["'self'", "SAMEORIGIN"]);
    }
  });

  it("the teacher's browser keeps its key while the server cannot find the room", async () => {
    const { code, hostKey } = await classOf(site.server, []);
    const first = await openLive(site, `host/${code}#${hostKey}`);
    const device = first.context();
    await expect.poll(() => first.evaluate(() => JSON.stringify(localStorage))).toContain(hostKey);
    await first.close();
    const missing = { status: 404, json: { reason: "no-such-room", message: "No such room." } };
    await device.route(`**/api/rooms/${code}`, (route) => route.fulfill(missing), { times: 1 });
    await shows(await site.open(`host/${code}`, device), "There is no room with that code.");
    await linkStatus(await site.open(`host/${code}`, device), "live");
  });

  it("the console marks a student on a weak link, until it recovers", async () => {
    const { code, hostKey } = await classOf(site.server, [], { model: "cruise", birds: 2000 });
    const link = await ShapedLink.open(site.server.url, { bytesPerSecond: 5000 });
    onTestFinished(() => link.close());
    await callsTo(link.root).join(code, { name: "Ana", adaptive: true });
    const page = await openLive(site, `host/${code}#${hostKey}`);
    await choose(page, "People");
    const mark = page.getByRole("listitem").filter({ hasText: "Ana" }).getByText("Weak connection");
    await mark.waitFor();
    link.shape = {};
    await mark.waitFor({ state: "detached" });
  });

  it("the console lists the preset that is flying, and its Next says what it saw", async () => {
    const { code, hostKey, host } = await classOf(site.server, []);
    const page = await site.open("healthz", await deviceWithoutSky(site));
    const sent = [];
    page.on("websocket", (socket) => socket.on("framesent", ({ payload }) => sent.push(String(payload))));
    await page.goto(site.address(`host/${code}#${hostKey}`));
    await choose(page, "Scene");
    const list = page.locator("select:has(option[value=meadow])");
    await list.selectOption("cruise");
    await host.until(({ state }) => JSON.parse(state.scenario).model === "cruise");
    const buffer = Buffer.from(JSON.stringify({ model: "classic", birds: 33 }));
    await upload(page, /^Load/, { name: "mine.json", buffer });
    await expect.poll(() => list.inputValue()).toBe("");

    await startLesson(site.server, { code, hostKey }, PREDICT_AND_VOTE);
    await button(page, /^Next/).click();
    await expect.poll(() => sent.find((packet) => packet.includes("host:next"))).toContain("seen");
  });
});
