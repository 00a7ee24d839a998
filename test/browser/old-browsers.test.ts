import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { deviceWithoutSky, shows } from "../support/console.ts";
import { PREDICT_AND_VOTE, startLesson } from "../support/lessons.ts";
import { button, choose, linkStatus, pressSky, useSite } from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

/** Runs in the page, and takes away what Safari 15.0 lacks. */
function forgetNewBuiltIns() {
  const typedArray = Object.getPrototypeOf(Int8Array);
  for (const { prototype } of [Array, String, typedArray]) {
    for (const name of ["at", "findLast", "findLastIndex", "toReversed", "toSorted", "toSpliced", "with"])
      delete prototype[name];
  }
  for (const name of ["show", "showModal", "close"]) delete HTMLDialogElement.prototype[name];
  delete Object.hasOwn;
  delete Object.groupBy;
  delete AbortSignal.timeout;
  delete Element.prototype.moveBefore;
  delete CanvasRenderingContext2D.prototype.roundRect;
  delete window.structuredClone;
}

/** Runs in the page. Like Chrome's translator, it merges neighbouring texts and follows later changes. */
function translateToCapitals() {
  setInterval(() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes) {
      const parent = node.parentElement;
      if (!parent?.translate || parent.closest("font, option") || !node.data.trim()) continue;
      let text = node.data;
      while (node.nextSibling instanceof Text && node.nextSibling.data) {
        text += node.nextSibling.data;
        node.nextSibling.remove();
      }
      const font = document.createElement("font");
      font.appendChild(document.createElement("font")).append(text.toUpperCase());
      node.replaceWith(font);
    }
  }, 50);
}

const textOf = (locator) => expect.poll(() => locator.textContent());

describeInBrowser("other people's browsers", () => {
  const site = useSite();
  const classroom = () => site.server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });

  it("joins, draws, is refused and opens dialogs without the newer built-ins", async () => {
    const { code, hostKey } = await classroom();
    const [phone, laptop] = [await site.device(), await deviceWithoutSky(site)];
    for (const device of [phone, laptop]) await device.addInitScript(forgetNewBuiltIns);
    const host = await site.open(`host/${code}#${hostKey}`, laptop);
    const ana = await site.join(code, "Ana", phone);
    await button(ana, "Why").click();
    await ana.locator(".plot canvas").first().waitFor();

    await choose(host, "People");
    await button(host, "Rename or remove Ana").click();
    await host.keyboard.press("Escape");
    await host.getByRole("dialog").waitFor({ state: "detached" });
    await button(host, "Rename or remove Ana").click();
    await button(host, "Remove from the room").click();
    await shows(ana, "The host removed you");
    await host.locator(".backdrop").waitFor({ state: "detached" });
  });

  it("names its own sockets in the content security policy, as Safari needs before 15.4", async () => {
    const safari =
      "Mozilla/5.0 (iPad; CPU OS 15_0 like Mac OS X) AppleWebKit/605.1.15 Version/15.0 Safari/604.1";
    const { headers } = await fetch(site.server.url, { headers: { "user-agent": safari } });
    expect(headers.get("content-security-policy")).toContain(site.server.url.replace("http", "ws"));
  });

  it.each([
    [
      "Chrome 99",
      { userAgent: "Mozilla/5.0 (X11; CrOS x86_64) Chrome/99.0.4844.94 Safari/537.36" },
      () => {},
    ],
    ["a browser without Safari 15's CSS", {}, () => Object.assign(CSS, { supports: () => false })],
  ])("tells %s that it is too old", async (_, options, age) => {
    const device = await site.device(options);
    await device.addInitScript(age);
    const page = await site.open("", device);
    await textOf(page.locator("body")).toMatch(/too old.*demasiado antiguo.*Safari 15Chrome 100Firefox 100/);
    expect(await page.getByRole("alert").isVisible()).toBe(true);
    expect(await page.getByRole("button").count()).toBe(0);
  });

  it("keeps a translated page up to date, and leaves names and codes alone", async () => {
    const { code, hostKey } = await classroom();
    const remote = await site.server.join(code, { watch: true, hostKey });
    await startLesson(site.server, { code, hostKey }, PREDICT_AND_VOTE);
    const device = await deviceWithoutSky(site);
    const host = await site.open(`host/${code}#${hostKey}`, device);
    const ana = await site.open(`join/${code}`, await deviceWithoutSky(site));
    await ana.getByLabel("Your name").fill("Ana");
    await button(ana, "Join").click();
    await linkStatus(ana, "live");
    const untranslated = await site.open(`host/${code}#${hostKey}`, device);
    for (const page of [host, ana]) await page.evaluate(translateToCapitals);

    const headcount = ana.locator(".top-bar .note");
    await textOf(headcount).toBe("1 PERSON");
    await site.server.join(code, { name: "Ben" });
    await textOf(headcount).toBe("2 PEOPLE");
    expect(await ana.locator(".own-name").textContent()).toBe("Ana");
    expect(await ana.locator(".top-bar .code").innerHTML()).toBe(code);

    const caption = (page) => button(page, /^Next/i).textContent();
    for (let presses = 0; presses < 2; presses++) {
      const before = await caption(untranslated);
      remote.send("host:next", {});
      await expect.poll(() => caption(untranslated)).not.toBe(before);
      await expect.poll(() => caption(host)).toBe((await caption(untranslated)).toUpperCase());
    }
  });

  it("reads a decimal comma on the Spanish console", async () => {
    const { code, hostKey } = await classroom();
    const remote = await site.server.join(code, { watch: true, hostKey });
    const host = await site.open(`host/${code}#${hostKey}`, await deviceWithoutSky(site, { locale: "es" }));
    await choose(host, "Escena");
    await host.getByText("Parámetros").click();
    const field = host.getByLabel(/máxima, valor exacto/).first();
    await field.clear();
    await field.pressSequentially("7,5");
    await field.press("Enter");
    const maxSpeed = () => JSON.parse(remote.state.scenario).params?.maxSpeed;
    await expect.poll(maxSpeed).toBe(7.5);
    expect(await field.inputValue()).toBe("7,5");
    await field.press("ArrowUp");
    await expect.poll(maxSpeed).toBe(8.5);
  });

  it("places nothing for a touch that the system cancels", async () => {
    const world = { width: 800, height: 600 };
    const { code } = await site.server.createRoom({ scenario: { ...SMALL_FLOCK, world } });
    const witness = await site.server.join(code, { watch: true });
    const page = await site.join(code, "Ana", await site.device({ hasTouch: true }));
    await choose(page, "Obstacle");
    const touch = await page.context().newCDPSession(page);
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 140, y: 260 }] });
    await touch.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
    // Messages keep their order, so this obstacle arrives after any that the touch placed.
    await pressSky(page, world, { x: 600, y: 300 });
    const placed = () => Object.values(witness.state.obstacles).map(({ x }) => x > 500);
    await expect.poll(placed).toContain(true);
    expect(placed()).toEqual([true]);
  });

  it("offers every file for a recording, as iOS greys out endings that it does not know", async () => {
    const page = await site.open("");
    expect(await page.locator("input[type=file]").getAttribute("accept")).toBeNull();
  });
});
