import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { colourAround, pixelOf, useSite } from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

const WORLD = { width: 800, height: 600 };
const ROCK = { x: 400, y: 300 };

describeInBrowser("the view in a room", () => {
  const site = useSite();

  it.each([
    ["a new one", false],
    ["a plain canvas, once WebGL is withdrawn", true],
  ])("replaces a graphics context that is never restored with %s, in the same seat", async (_, withdrawn) => {
    const { code } = await site.server.createRoom({ scenario: SMALL_FLOCK });
    const onlooker = await site.server.join(code, { watch: true });
    const page = await site.join(code, "Ada");
    await onlooker.until(({ state }) => Object.keys(state.participants).length === 1);
    const [seat] = Object.keys(onlooker.state.participants);
    const lost = await page.locator(".flock-canvas canvas").elementHandle();
    await lost.evaluate((canvas, forGood) => {
      canvas.getContext("webgl").getExtension("WEBGL_lose_context").loseContext();
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, options) {
        return forGood && kind !== "2d" ? null : getContext.call(this, kind, options);
      };
    }, withdrawn);
    await page.waitForFunction(
      (old) => !old.isConnected && document.querySelector(".flock-canvas canvas"),
      lost,
    );

    const pixel = await pixelOf(page, WORLD, ROCK);
    const blueness = async () => (await colourAround(page, pixel))[2];
    await expect.poll(blueness).toBeGreaterThan(60);
    await page.getByRole("radio", { name: "Obstacle" }).check();
    await page.mouse.click(pixel.x, pixel.y);
    await onlooker.until(({ state }) => Object.keys(state.obstacles).length === 1);
    expect(Object.values(onlooker.state.obstacles)[0].owner).toBe(seat);
  });
});
