import { expect, it } from "vitest";
import { accessibilityViolations, button, choose, PHONE, useSite } from "../support/pages.ts";

const site = useSite();
const SCENARIO = { model: "classic", birds: 12, world: { width: 300, height: 300 }, params: { vision: 40 } };
const LAPTOP = { width: 1000, height: 640 };

it("lets a host tune, compare with the class for all to see, and fly the machine's weights", async () => {
  const { server } = site;
  const { code, hostKey, hostUrl, displayUrl } = await server.createRoom({
    mode: "classroom",
    scenario: SCENARIO,
  });
  const voter = await server.join(code, { hostKey });
  voter.send("vote", { separation: 0, alignment: 1, cohesion: 3 });
  voter.send("host:pause");
  const host = await site.open(hostUrl, await site.device({ viewport: LAPTOP }));
  await choose(host, "Tuner");
  await choose(host, "Survive");
  await button(host, "Start the machine").click();
  await button(host, "Cancel").click();
  await choose(host, "Stay together");
  await button(host, "Start the machine").click();
  // Drawing in software would starve a thread that gives way to everything.
  await host.goto("about:blank");
  await expect.poll(() => voter.state.tuning, { timeout: 150_000 }).toContain('"tuned"');

  await host.goto(hostUrl);
  await choose(host, "Tuner");
  await expect.poll(() => host.locator(".fitness-chart [data-series=best] circle").count()).toBe(12);
  await button(host, "Compare with the class").click();
  await host.getByRole("heading", { name: "The machine wins" }).waitFor();
  const { machine } = JSON.parse(voter.state.tuning).comparison;
  await button(host, "Fly the machine's weights").click();
  await expect.poll(() => voter.state.weights).toEqual(machine.weights);

  const projector = await site.open(displayUrl, await site.device({ viewport: LAPTOP }));
  const student = await site.join(code, "Ana", await site.device({ viewport: PHONE }));
  for (const page of [host, projector, student]) {
    await page.getByRole("columnheader", { name: "Flying now Machine" }).waitFor();
    expect(await page.locator("[data-mark=score] [data-side=machine]").innerText()).toBe(
      machine.score.toFixed(1),
    );
    expect(await accessibilityViolations(page)).toEqual([]);
  }
  await button(host, "Hide").click();
  for (const page of [projector, student]) await page.locator(".tuner-board").waitFor({ state: "detached" });
}, 400_000);
