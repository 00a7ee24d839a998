import { expect, it } from "vitest";
import { builtDownloads } from "../../loadtest/driver/phone-http.ts";
import { describeInBrowser } from "../support/browser.ts";
import { button, linkStatus, PHONE, skyShown, useSite } from "../support/pages.ts";
import { holdJoins, SMALL_FLOCK } from "../support/server.ts";

describeInBrowser("a school that joins at the bell", () => {
  const site = useSite();

  it.each([
    ["en", "Join", "Lots of people are joining"],
    ["es", "Entrar", "Está entrando mucha gente"],
  ])("is told to wait in %s, and is let in without doing anything", async (locale, join, notice) => {
    const { code } = await site.server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });
    const release = holdJoins(site.server);
    const page = await site.open(`join/${code}`, await site.device({ locale, viewport: PHONE }));
    await button(page, join).click();
    await page.getByText(notice).waitFor();
    release();
    await linkStatus(page, "live");
    expect(await page.getByText(notice).count()).toBe(0);
  });

  it.each(["open", "classroom", "exhibit"])("fetches in %s mode what the load tests fetch", async (mode) => {
    const { code } = await site.server.createRoom({ mode, scenario: SMALL_FLOCK });
    const device = await site.device({ viewport: PHONE, isMobile: true, hasTouch: true });
    const fetched = new Set();
    device.on("request", (request) => fetched.add(new URL(request.url()).pathname));
    const page = await site.open(`join/${code}`, device);
    if (mode !== "exhibit") await button(page, "Join").click();
    await linkStatus(page, "live");
    if (mode !== "exhibit") await skyShown(page);
    const assets = (paths) => [...paths].filter((path) => path.startsWith("/assets/")).sort();
    await expect.poll(() => assets(fetched)).toEqual(assets(builtDownloads(mode)(code).flat()));
  });
});
