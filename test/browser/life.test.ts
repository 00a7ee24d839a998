import { expect, it } from "vitest";
import { Simulation } from "../../server/sim/simulation.ts";
import { PRESETS } from "../../shared/scenario/presets.ts";
import { scenarioOf } from "../server/sim/flights.ts";
import { describeInBrowser } from "../support/browser.ts";
import { button, colourAround, pixelOf, skyShown, useSite } from "../support/pages.ts";

const world = { width: 800, height: 600 };
const scenario = { ...PRESETS.life.scenario, world, birds: 40, predators: 1, life: { lifespan: 600 } };

/** The middle of the most fertile cell in the middle rows, clear of the page's bars. */
function lushSpot() {
  const { columns, soil } = new Simulation(scenarioOf(scenario)).frame().pasture;
  const rows = soil.length / columns;
  const [cell] = [...soil.keys()].slice(columns * 6, -columns * 8).sort((a, b) => soil[b] - soil[a]);
  return {
    x: (((cell % columns) + 0.5) / columns) * world.width,
    y: ((Math.floor(cell / columns) + 0.5) / rows) * world.height,
  };
}

describeInBrowser("a flock with life", () => {
  const site = useSite();

  it("shows its ground and plots its population, until the host switches life off", async () => {
    const { code, hostKey } = await site.server.createRoom({ scenario });
    const page = await site.open(`host/${code}#${hostKey}`);
    await page.locator(".tabs input").last().check();
    await button(page, "Join in yourself").click();
    await page.locator(".own-name").waitFor();
    await skyShown(page);
    const greenness = async () => {
      const [, green, blue] = await colourAround(page, await pixelOf(page, world, lushSpot()));
      return green - blue;
    };
    const withLife = await greenness();

    await button(page, "Why").click();
    const figureOf = (name) =>
      page.getByRole("figure").filter({ hasText: name }).locator(".figure").textContent();
    await expect.poll(async () => Number(await figureOf("Population"))).toBeGreaterThan(0);
    for (const name of ["Population", "Inherited alignment"]) {
      const first = await figureOf(name);
      await expect.poll(() => figureOf(name)).not.toBe(first);
    }
    await expect.poll(() => page.locator(".plot canvas").count()).toBe(8);

    await button(page, "Scene").click();
    await page.getByText("Extras").click();
    await page.getByLabel("Birds eat, breed and evolve").click();
    await button(page, "Why").click();
    await expect.poll(() => page.locator(".plot canvas").count()).toBe(4);
    await button(page, "Why").click();
    await expect.poll(greenness).toBeLessThan(withLife - 10);
  });
});
