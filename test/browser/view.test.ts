import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { STAGE } from "../client/view/fixtures.ts";
import { serveBarePage } from "../client/view/serve-bare-page.ts";
import { describeInBrowser, INSECURE_HOST, launchBrowser } from "../support/browser.ts";

const BIRD = { x: 800, y: 200 };
const OBSTACLE = { x: 760, y: 300, radius: 40, owner: "me" };

describeInBrowser("the view, on plain HTTP under a strict policy", () => {
  let server;
  let browser;
  let page;
  let errors;

  beforeAll(async () => {
    [server, browser] = await Promise.all([serveBarePage(), launchBrowser()]);
  });
  afterEach(async () => {
    await page.context().close();
    expect(errors).toEqual([]);
  });
  afterAll(async () => {
    await browser.close();
    server.close();
  });

  async function open(model, { before, ...device } = {}) {
    page = await (await browser.newContext({ viewport: { width: 480, height: 270 }, ...device })).newPage();
    errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    if (before) await page.addInitScript(before);
    await page.goto(`http://${INSECURE_HOST}:${server.address().port}/`);
    await page.evaluate((changes) => start(changes), model);
  }

  const calls = (name) =>
    page.evaluate((wanted) => calls.filter(([called]) => called === wanted).map((call) => call.at(-1)), name);
  const onScreen = (point) => page.evaluate((at) => view.toScreen(at), point);
  const showBirds = (count) =>
    page.evaluate(([bird, length]) => view.pushFrame(frameOf(0, Array(length).fill(bird))), [BIRD, count]);

  /** The colour drawn at a point of the world, read in the frame that draws it. */
  const colourAt = (point) =>
    page.evaluate(async (at) => {
      await new Promise(requestAnimationFrame);
      const canvas = document.querySelector("canvas");
      const { x, y } = view.toScreen(at);
      const ratio = canvas.width / canvas.clientWidth;
      const probe = new OffscreenCanvas(1, 1).getContext("2d");
      probe.drawImage(canvas, -Math.floor(x * ratio), -Math.floor(y * ratio));
      const [red, green, blue] = probe.getImageData(0, 0, 1, 1).data;
      if (Math.min(red, green, blue) > 140) return "pale";
      return green > 160 ? "green" : blue > 20 ? "sky" : "blank";
    }, point);
  const picture = async () => [
    await colourAt(BIRD),
    await colourAt(OBSTACLE),
    await colourAt({ x: 900, y: 100 }),
  ];
  const DRAWN = ["pale", "green", "sky"];

  it("draws a bird and my obstacle, and again after the graphics context is lost", async () => {
    await open({ obstacles: { a: OBSTACLE } });
    await showBirds(1);
    await expect.poll(picture).toEqual(DRAWN);
    await page.evaluate(async () => {
      const canvas = document.querySelector("canvas");
      window.loser = (canvas.getContext("webgl") ?? canvas.getContext("webgl2")).getExtension(
        "WEBGL_lose_context",
      );
      loser.loseContext();
      await new Promise((resolve) => canvas.addEventListener("webglcontextlost", resolve));
    });
    expect(await colourAt(BIRD)).toBe("blank");
    await page.evaluate(() => loser.restoreContext());
    await expect.poll(picture).toEqual(DRAWN);
  });

  it("falls back to a canvas with fewer birds when WebGL is missing", async () => {
    const before = () => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        return kind === "2d" ? getContext.call(this, kind, options) : null;
      };
    };
    await open({ obstacles: { a: OBSTACLE } }, { before });
    await showBirds(1100);
    await expect.poll(picture).toEqual(DRAWN);
    expect(await calls("wantFewerBirds")).toEqual([1024]);
  });

  it("stays sharp on a dense screen that rotates, and taps land where the finger is", async () => {
    await open(
      { tool: "obstacle", obstacles: { a: OBSTACLE } },
      { deviceScaleFactor: 2, hasTouch: true, isMobile: true },
    );
    for (const [width, height] of [
      [200, 400],
      [400, 200],
    ]) {
      await page.setViewportSize({ width, height });
      const size = () =>
        page.locator("canvas").evaluate((c) => [c.width, c.height, c.clientWidth, c.clientHeight]);
      await expect.poll(size).toEqual([width * 2, height * 2, width, height]);
      await expect.poll(() => colourAt(OBSTACLE)).toBe("green");
      const { x, y } = await onScreen({ x: 850, y: 600 });
      await page.touchscreen.tap(x, y);
      const placed = (await calls("placeObstacle")).at(-1);
      expect(Math.hypot(placed.x - 850, placed.y - 600)).toBeLessThan(5);
    }
    expect(await calls("placeObstacle")).toHaveLength(2);
  });

  it("shows no menu on a long press, and takes the next tap after a cancelled touch", async () => {
    await open({ tool: "obstacle" }, { hasTouch: true });
    const device = await page.context().newCDPSession(page);
    await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 100, y: 100 }] });
    const menu = (canvas) => canvas.dispatchEvent(new MouseEvent("contextmenu", { cancelable: true }));
    expect(await page.locator("canvas").evaluate(menu)).toBe(false);
    await device.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
    await page.touchscreen.tap(240, 135);
    await expect
      .poll(() => calls("placeObstacle"))
      .toEqual([{ x: expect.closeTo(800), y: expect.closeTo(450) }]);
  });

  it("jumps to the present when a hidden tab returns, with no backlog to play", async () => {
    await open({});
    await showBirds(1);
    await expect.poll(() => colourAt(BIRD)).toBe("pale");
    const present = { x: 300, y: 400 };
    // A hidden tab gets its messages but no animation frames, and a headless one cannot really be hidden.
    await page.evaluate(
      ([from, to]) => {
        const setHidden = (value) => {
          Object.defineProperty(document, "hidden", { value, configurable: true });
          document.dispatchEvent(new Event("visibilitychange"));
        };
        const now = performance.now.bind(performance);
        let hiddenMs = 0;
        performance.now = () => now() + hiddenMs;
        setHidden(true);
        for (let frame = 1; frame <= 4500; frame++) {
          hiddenMs += 1000 / 15;
          view.pushFrame(frameOf(frame * 2, [frame > 4490 ? to : from]));
        }
        setHidden(false);
      },
      [BIRD, present],
    );
    expect([await colourAt(present), await colourAt(BIRD)]).toEqual(["pale", "sky"]);
  });

  it("carries a bird over a wrapped edge with no streak across the screen", async () => {
    await open({ stage: { ...STAGE, edges: "wrapped" } });
    const stirred = await page.evaluate(async (y) => {
      const canvas = document.querySelector("canvas");
      const probe = new OffscreenCanvas(canvas.width, 1).getContext("2d", { willReadFrequently: true });
      const row = () => {
        probe.drawImage(canvas, 0, -Math.floor(view.toScreen({ x: 0, y }).y));
        return probe.getImageData(0, 0, canvas.width, 1).data.filter((_, i) => i % 4 === 0);
      };
      const tenths = new Set();
      await new Promise(requestAnimationFrame);
      const clear = row();
      for (let frame = 0; frame < 40; frame++) {
        const bird = { x: (1500 + frame * 5) % 1600, y, vx: 5 };
        view.pushFrame(frameOf(frame * 2, Array(8).fill(bird)));
        await new Promise(requestAnimationFrame);
        for (const [x, red] of row().entries())
          if (red > clear[x] + 50) tenths.add(Math.floor((x / canvas.width) * 10));
      }
      return [...tenths].sort();
    }, 600);
    expect(stirred).toEqual([0, 9]);
  });

  it("takes the keyboard only while it has the focus", async () => {
    await open({ tool: "obstacle" });
    await page.keyboard.press("Enter");
    for (const key of ["Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    expect(await calls("placeObstacle")).toEqual([
      { x: expect.closeTo(800 + 20 / 0.3), y: expect.closeTo(450) },
    ]);
  });
});
