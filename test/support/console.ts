import { readFileSync } from "node:fs";
import { button, choose, linkStatus } from "./pages.ts";

/** Just wide enough for the dock to show every role. */
const TINY_SCREEN = { width: 500, height: 700 };

/** A class is many pages at once, and WebGL runs in software, so only a page that needs its sky gets one. */
export async function deviceWithoutSky(site, options) {
  const device = await site.device({ viewport: TINY_SCREEN, ...options });
  await device.route("**/assets/create-view-*", () => {});
  return device;
}

export async function openLive(site, path, options) {
  const page = await site.open(path, await deviceWithoutSky(site, options));
  await page.locator(".link-status:is([data-status=live], [data-status=paused])").waitFor();
  return page;
}

export async function knock(site, path, name) {
  const page = await site.open(path, await deviceWithoutSky(site));
  await page.getByLabel("Your name").fill(name);
  await button(page, "Join").click();
  return page;
}

export async function seatStudents(site, path, names) {
  const students = [];
  for (const name of names) {
    students.push(await knock(site, path, name));
    await linkStatus(students.at(-1), "live");
  }
  return students;
}

export const shows = (pages, text) =>
  Promise.all([pages].flat().map((page) => page.getByText(text).first().waitFor()));

/** Presses the big button once it says what it will do. */
export const pressNext = (host, detail) => button(host, `Next ${detail}`).click();

export async function downloaded(host, tab, name) {
  await choose(host, tab);
  const [download] = await Promise.all([host.waitForEvent("download"), button(host, name).click()]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}

export async function upload(page, buttonName, { name, buffer }) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, buttonName).click()]);
  await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
}
