import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { describeInBrowser, INSECURE_HOST } from "../support/browser.ts";
import { accessibilityViolations, button, linkStatus, PHONE, useSite } from "../support/pages.ts";
import { removeFolder, SMALL_FLOCK, scratchFolder, spawnServer } from "../support/server.ts";

/** Reserved for private use, so no real language will take it. */
const MADE_UP = "qaa";
const COPIED = [
  "client",
  "shared",
  "scripts",
  "lessons",
  "dist",
  "package.json",
  "tsconfig.json",
  "vite.config.ts",
];

/** Copies the project, adds one folder to the copy, and builds its client. */
async function buildWithMadeUpLanguage(copy) {
  for (const path of COPIED) cpSync(path, join(copy, path), { recursive: true });
  // Whatever other languages the project has gained, the copy has these three.
  for (const entry of readdirSync(join(copy, "client/text"), { withFileTypes: true })) {
    if (entry.isDirectory() && !["en", "es"].includes(entry.name))
      removeFolder(join(entry.parentPath, entry.name));
  }
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");

  const folder = join(copy, "client/text", MADE_UP);
  cpSync("client/text/es", folder, { recursive: true });
  writeFileSync(
    join(folder, "about.json"),
    JSON.stringify({ name: "Chirpish", noScript: "Chirp <script>!", tooOld: "Chirp!" }),
  );
  const core = join(folder, "core.ts");
  writeFileSync(core, readFileSync(core, "utf8").replace(/(join: \{\s+title: )"[^"]+"/, '$1"Chirp chirp"'));

  await promisify(execFile)(process.execPath, [resolve("node_modules/vite/bin/vite.js"), "build"], {
    cwd: copy,
    env: { ...process.env, NODE_ENV: "production" },
  });
}

describeInBrowser("languages", () => {
  const site = useSite();
  let copy;
  let server;

  beforeAll(async () => {
    copy = scratchFolder();
    await buildWithMadeUpLanguage(copy);
    server = await spawnServer({ data: join(copy, "data"), cli: join(copy, "dist/server/cli/main.js") });
  }, 180_000);
  afterAll(async () => {
    await server?.kill();
    removeFolder(copy);
  });

  const addressOf = (path) => `http://${INSECURE_HOST}:${server.port}/${path}`;
  const heading = (page, name) => page.getByRole("heading", { name }).waitFor();
  const languageOf = (page) => page.locator("html").getAttribute("lang");

  /** Opens a join page, with no Phaser. `files` gathers the text that it asks for, and `scripts` all code. */
  async function joinPage(locale, prepare = () => {}) {
    const { code } = await server.createRoom({ mode: "open", scenario: SMALL_FLOCK });
    const device = await site.device({ locale, viewport: PHONE });
    const files = [];
    const scripts = [];
    device.on("request", (request) =>
      files.push(...(/\/text-(\w+\.\w+)-/.exec(request.url())?.slice(1) ?? [])),
    );
    device.on("response", (response) => response.url().endsWith(".js") && scripts.push(response));
    await device.route("**/assets/create-view-*", () => {});
    await prepare(device);
    return { page: await site.open(addressOf(`join/${code}`), device), files, scripts };
  }

  it("shows a language that was added as one folder, and offers it in the switch", async () => {
    const { page: native } = await joinPage(MADE_UP);
    await heading(native, "Chirp chirp");
    expect(await languageOf(native)).toBe(MADE_UP);

    const { page, files } = await joinPage("en");
    await page.getByLabel("Your name").fill("Ana");
    await page.getByRole("combobox", { name: "Language" }).selectOption({ label: "Chirpish" });
    await heading(page, "Chirp chirp");
    expect(await page.getByRole("textbox").inputValue()).toBe("Ana");
    expect(files).toEqual(["en.core", `${MADE_UP}.core`]);
    expect(await accessibilityViolations(page)).toEqual([]);
    await page.reload();
    await heading(page, "Chirp chirp");

    const html = await (await server.request("/")).text();
    expect(html).toContain(`<span lang="${MADE_UP}">Chirp &lt;script>!</span>`);
  });

  it.each([
    {
      locale: "es",
      join: "Entrar",
      why: "Por qué",
      own: "Colorear las aves por",
      foreign: /Join the flock|Colour the birds/,
    },
    {
      locale: "en",
      join: "Join",
      why: "Why",
      own: "Colour the birds by",
      foreign: /Volver al inicio|Colorear las aves/,
    },
  ])(
    "downloads only $locale, and only the sections on the screen",
    async ({ locale, join, why, own, foreign }) => {
      const { page, files, scripts } = await joinPage(locale);
      await button(page, join).click();
      await linkStatus(page, "live");
      expect(files).toEqual([`${locale}.core`]);
      await button(page, why).click();
      await page.getByText(own).waitFor();
      expect(files).toEqual([`${locale}.core`, `${locale}.why`]);
      const code = (await Promise.all(scripts.map((script) => script.text()))).join("");
      expect([code.includes(own), foreign.test(code), code.includes("Chirp chirp")]).toEqual([
        true,
        false,
        false,
      ]);
    },
  );

  it("shows no other language while its own is on the way, and fetches the page meanwhile", async () => {
    let held;
    let pageCode;
    const { page } = await joinPage("es", (device) => {
      pageCode = device.waitForEvent("response", (response) => response.url().includes("/assets/join-"));
      return device.route("**/text-es.core-*", (route) => {
        held = route;
      });
    });
    await pageCode;
    expect(await page.locator(".placeholder").textContent()).toBe("…");
    await held.continue();
    await button(page, "Entrar").waitFor();
  });

  it("changes an open panel together with the page", async () => {
    const { page } = await joinPage("en");
    await button(page, "Join").click();
    await button(page, "Why").click();
    await page.getByText("Colour the birds by").waitFor();
    await page.getByRole("combobox", { name: "Language" }).selectOption("es");
    await button(page, "Por qué").waitFor();
    expect(await page.getByText("Colorear las aves por").count()).toBe(1);
  });

  it("falls back to English when a language does not arrive, and says so when it is chosen", async () => {
    const { page } = await joinPage("es", (device) => device.route("**/text-es.*", (route) => route.abort()));
    await heading(page, "Join the flock");
    expect(await languageOf(page)).toBe("en");
    const list = page.getByRole("combobox", { name: "Language" });
    await list.selectOption("es");
    await page.getByText("Español: This part did not load.").waitFor();
    expect(await list.inputValue()).toBe("en");
  });

  it("shows the whole page in English when only the core of a language is lost", async () => {
    const device = await site.device({ locale: "es" });
    await device.route("**/text-es.core-*", (route) => route.abort());
    await heading(await site.open(addressOf(""), device), "One flock, many hands");
  });

  it("offers a reload when no language arrives", async () => {
    const { page } = await joinPage("es", (device) => device.route("**/text-*", (route) => route.abort()));
    await page.getByRole("alert").getByText("This page did not load.").waitFor();
    await page.context().unroute("**/text-*");
    await button(page, "Reload").click();
    await button(page, "Entrar").waitFor();
  });

  it("invites people to a wall in the new language too", async () => {
    const { displayUrl } = await server.createRoom({ mode: "exhibit", scenario: SMALL_FLOCK });
    const page = await site.open(displayUrl.replace("127.0.0.1", INSECURE_HOST));
    const lines = page.locator(".wall-invitation h2 .translation");
    await expect
      .poll(() => lines.evaluateAll((all) => all.map(({ lang }) => lang)))
      .toEqual(["en", "es", MADE_UP]);
  });
});
