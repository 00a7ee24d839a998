import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import {
  accessibilityViolations,
  button,
  choose,
  PHONE,
  press,
  skyShown,
  useSite,
} from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

describeInBrowser("the play screen", () => {
  const site = useSite();

  async function hostedRoom(deviceOptions, scenario = SMALL_FLOCK) {
    const { code, hostKey } = await site.server.createRoom({ scenario });
    const watcher = await site.server.join(code, { watch: true });
    const page = await site.open(`host/${code}#${hostKey}`, await site.device(deviceOptions));
    await page.locator(".tabs input").last().check();
    await button(page, /Join in yourself|Participar tú también/).click();
    await page.locator(".own-name").waitFor();
    await skyShown(page);
    return { code, page, watcher, running: () => JSON.parse(watcher.state.scenario) };
  }

  it("works by keyboard alone, and announces a refusal", async () => {
    const { page, watcher } = await hostedRoom();
    await page.getByRole("radio", { name: "Look" }).focus();
    await press(page, "ArrowRight", "Tab", "Enter");
    await page.locator(".panel:focus").waitFor();
    await press(page, "Tab", "Tab", "End");
    await watcher.until(({ state }) => state.weights.separation === 3);

    await press(page, "Escape", "Tab", "Tab", ...Array(8).fill("ArrowLeft"));
    for (let placed = 1; placed <= 5; placed++) {
      await press(page, "Enter", "ArrowRight", "ArrowRight", "ArrowRight");
      await page.getByText(`${placed} of 5 placed`).waitFor();
    }
    await press(page, "Enter");
    await page
      .getByRole("log")
      .getByText(/5 obstacles/)
      .waitFor();
  });

  it("explains one bird and plots the flock", async () => {
    const { page } = await hostedRoom();
    await button(page, "Why").click();
    await button(page, "Pick a bird").click();
    await page.getByText(/^Bird \d+ heeds \d+ neighbour/).waitFor();
    expect(await page.locator(".pulls li").count()).toBe(4);
    await button(page, "Let it go").click();
    await button(page, "Pick a bird").waitFor();

    await expect.poll(() => page.locator(".plot canvas").count()).toBe(4);
    const polarization = page.getByRole("figure").filter({ hasText: "Polarization" }).locator(".figure");
    const first = await polarization.textContent();
    await expect.poll(() => polarization.textContent()).not.toBe(first);
  });

  it("lets the host change the birds, a parameter, an option, the space and the preset", async () => {
    const { page, running } = await hostedRoom();
    const type = async (name, value) => {
      await page.getByLabel(`${name}, exact value`, { exact: true }).fill(value);
      await page.keyboard.press("Enter");
    };
    await button(page, "Scene").click();
    await type("Birds", "120");
    await page.getByText("Parameters").click();
    await type("Vision", "45");
    await page.getByText("Extras").click();
    await choose(page, "Wrap");
    await page.getByRole("slider", { name: "Species" }).press("End");
    await expect
      .poll(running)
      .toMatchObject({ birds: 120, params: { vision: 45 }, edges: "wrapped", species: 4 });

    await type("Min speed", "50");
    await page
      .getByRole("log")
      .getByText(/maxSpeed/)
      .waitFor();
    await expect.poll(() => page.getByLabel("Min speed, exact value").inputValue()).toBe("0");

    await choose(page, "3D");
    await expect.poll(() => running().world.depth).toBeGreaterThan(0);
    await page.getByLabel("Start from a preset").selectOption("v-formation");
    await expect.poll(() => running().model).toBe("v-formation");
    await button(page, "Why").click();
    for (const measure of ["(VM)", "(CV)", "(UB)"]) await page.getByText(measure).waitFor();
  });

  it("starts a room from a preset's card", async () => {
    const page = await site.open("");
    await button(page, /Sixty drones/).click();
    await page.waitForURL(/join/);
    const response = await site.server.request(`/api/rooms/${page.url().split("/").at(-1)}`);
    expect(await response.json()).toMatchObject({ model: "classic", birds: 60 });
  });

  it("speaks Spanish to a Spanish browser, and remembers a switch", async () => {
    const { page } = await hostedRoom({ locale: "es-MX" });
    await button(page, "Escena").click();
    await page.getByText("Cada ave guarda las distancias").waitFor();
    expect(await page.locator("html").getAttribute("lang")).toBe("es");
    // With more than two languages, the switch is a list.
    const list = page.getByRole("combobox", { name: "Idioma" });
    await ((await list.count()) > 0 ? list.selectOption("en") : button(page, "English").click());
    await button(page, "Vote").waitFor();
    await page.reload();
    await button(page, "Vote").waitFor();
  });

  it.each(["en", "es"])(
    "leaves the flock most of a phone's screen and clips no control in %s",
    async (locale) => {
      const { page } = await hostedRoom({ viewport: PHONE, locale });
      expect((await page.locator(".flock-canvas").boundingBox()).height).toBeGreaterThan(PHONE.height * 0.8);
      await page.locator(".dock-fly").click();
      await page.locator(".hint-rules").waitFor();
      for (const control of await page.locator("button, input").all()) {
        const { x, width, height } = await control.boundingBox();
        expect(Math.min(width, height)).toBeGreaterThanOrEqual(36);
        expect(x + width).toBeLessThanOrEqual(PHONE.width);
      }
    },
  );

  it("gives axe nothing to report on any page or panel", async () => {
    const { code, page } = await hostedRoom();
    const check = async (ready) => {
      await ready.first().waitFor();
      expect(await accessibilityViolations(page)).toEqual([]);
    };
    await choose(page, "Lead");
    await button(page, "Vote").click();
    await check(page.getByRole("slider"));
    await button(page, "Why").click();
    await button(page, "Pick a bird").click();
    await check(page.locator(".pulls"));
    await button(page, "Scene").click();
    for (const fold of ["Parameters", "Extras"]) await page.getByText(fold).click();
    await check(page.getByRole("checkbox"));
    await button(page, /^Invite/).click();
    await check(page.locator(".qr-code"));

    const other = await site.server.createRoom({ scenario: SMALL_FLOCK });
    for (const [path, ready] of [
      [`wall/${code}`, ".flock-canvas canvas"],
      [`join/${code}`, "text=Join as someone new"],
      [`join/${other.code}`, "text=60 birds"],
      ["join/BBBBBB", "text=There is no room"],
      ["", ".preset-card"],
    ]) {
      await page.goto(site.address(path));
      await check(page.locator(ready));
    }
  });
});
