import { expect, it, onTestFinished } from "vitest";
import { INSECURE_HOST } from "../support/browser.ts";
import { describeInFirefox, launchFirefox } from "../support/firefox.ts";
import { SMALL_SCREEN } from "../support/pages.ts";
import { startTestServer } from "../support/server.ts";

const press = (page, text) => page.locator(`button::-p-text(${text})`).click();

/** Runs in the page. Counts the pixels of a screenshot that stand out from both sides, as a bird's do. */
async function specksIn(png) {
  const picture = await createImageBitmap(
    new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]),
  );
  const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
  pen.drawImage(picture, 0, 0);
  const green = pen.getImageData(0, 0, picture.width, picture.height).data.filter((_, at) => at % 4 === 1);
  return green.filter((value, at) => (value - green[at - 4]) * (value - green[at + 4]) > 30 ** 2).length;
}

describeInFirefox("Firefox", () => {
  it("starts a flock, which a second person joins, sees, steers in and votes on", async () => {
    const server = await startTestServer();
    onTestFinished(() => server.close());
    const browser = await launchFirefox();
    onTestFinished(() => browser.close());
    const errors = [];
    const open = async (path) => {
      const page = await (await browser.createBrowserContext()).newPage();
      page.setDefaultTimeout(90_000);
      page.on("pageerror", (error) => errors.push(error.message));
      await page.setViewport(SMALL_SCREEN);
      await page.goto(`${server.url.replace("127.0.0.1", INSECURE_HOST)}/${path}`);
      return page;
    };

    const host = await open("");
    await press(host, "Start a flock");
    await host.waitForSelector(".link-status[data-status=live]");
    const code = await host.$eval(".top-bar .code", (element) => element.textContent);
    const witness = await server.join(code, { watch: true });

    const page = await open(`join/${code}`);
    await page.locator("form input").fill("Ben");
    await page.keyboard.press("Enter");
    await page.waitForSelector("::-p-text(2 people)");
    await host.close();
    await page.waitForSelector(".flock-canvas:not([aria-busy=true]) canvas");

    // The middle of the sky is clear of buttons and hints.
    const clip = { x: 20, y: 130, width: 460, height: 260 };
    const specks = async () => page.evaluate(specksIn, await page.screenshot({ clip, encoding: "base64" }));
    await expect.poll(specks).toBeGreaterThan(300);

    const ben = () => Object.values(witness.state.participants).find(({ name }) => name === "Ben");
    await page.locator("input[aria-label=Lead]").click();
    await expect.poll(() => ben().role).toBe("leader");
    const across = () => witness.frame.avatars.x[ben().slot] / witness.stage.world.width;
    await page.mouse.click(140, 270);
    await expect.poll(across).toBeLessThan(0.45);
    await page.mouse.click(420, 270);
    await expect.poll(across).toBeGreaterThan(0.55);

    await press(page, "Vote");
    await (await page.waitForSelector(".rule-vote input")).press("End");
    await expect.poll(() => witness.state.weights.separation).toBeGreaterThan(1.2);
    expect(errors).toEqual([]);
  });
});
