import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import {
  deviceWithoutSky,
  downloaded,
  knock,
  openLive,
  pressNext,
  seatStudents,
  shows,
  upload,
} from "../support/console.ts";
import { PREDICT_AND_VOTE, startLesson } from "../support/lessons.ts";
import { accessibilityViolations, button, choose, linkStatus, PHONE, useSite } from "../support/pages.ts";
import { SMALL_FLOCK } from "../support/server.ts";

const flip = (host, name) => host.getByRole("switch", { name }).click();
const tool = (student, name, state) => student.getByRole("radio", { name, ...state }).waitFor();

describeInBrowser("the host console", () => {
  const site = useSite();

  async function classroom(names, options) {
    const { code, hostKey } = await site.server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK });
    const remote = await site.server.join(code, { watch: true, hostKey });
    const host = await openLive(site, `host/${code}#${hostKey}`, options);
    return { code, hostKey, remote, host, students: await seatStudents(site, `join/${code}`, names) };
  }

  it("shows its key only when asked twice, finds it again from home, and is shut without it", async () => {
    const { code, hostKey, host } = await classroom([]);
    await choose(host, "Room");
    await button(host, "Add a co-host").click();
    expect(host.url() + (await host.content())).not.toContain(hostKey);
    await button(host, "Show the link").click();
    expect(await host.getByLabel("Co-host’s link").inputValue()).toMatch(`/host/${code}#${hostKey}`);

    await host.goto(site.address(`host/${code}?mistyped#wrong`));
    await shows(host, "needs the host’s link");
    await host.goto(site.address(""));
    await host.getByRole("link", { name: code }).click();
    await linkStatus(host, "live");
    await shows(await site.open(`host/${code}`), "needs the host’s link");
  });

  it("renames, hides, filters, locks out, removes and deletes, and each student is told", async () => {
    const { code, host, students } = await classroom(["Ana", "Ben"]);
    const [ana, ben] = students;
    const rude = await knock(site, `join/${code}`, "shit");
    await shows(rude, "The name filter stopped that name");

    await choose(host, "People");
    await button(host, "Rename or remove Ana").click();
    await host.getByRole("textbox", { name: "Name" }).fill("Anabel");
    await button(host, "Rename").click();
    await shows(ana, "Anabel");
    await button(host, "Rename or remove Ben").click();
    await button(host, "Remove from the room").click();
    await ben.getByRole("heading", { name: "The host removed you" }).waitFor();
    await flip(host, "Hide names");
    await ana.getByText("Anabel").waitFor({ state: "detached" });

    await flip(host, "Lock the room");
    await host.getByRole("switch", { name: "Lock the room", checked: true }).waitFor();
    await rude.getByLabel("Your name").fill("Cy");
    await button(rude, "Join").click();
    await rude.getByRole("heading", { name: "locked the room" }).waitFor();
    await flip(host, "Lock the room");
    await host.getByRole("switch", { name: "Lock the room", checked: false }).waitFor();
    await button(rude, "Try again").click();
    await shows(host, "2 people");

    await choose(host, "Room");
    await button(host, "Delete the room").click();
    await button(host, "Delete for good").click();
    for (const page of [host, ana]) await page.getByRole("heading", { name: /deleted/ }).waitFor();
    await host.getByRole("link", { name: "Back to the start" }).click();
    await button(host, "Start a class").waitFor();
    expect(await host.getByText(code).count()).toBe(0);
  });

  it("forbids, caps, assigns and shuffles, locks the vote, and calls eyes to the front", async () => {
    const { host, remote, students } = await classroom(["Ana", "Ben"]);
    const [ana, ben] = students;
    await choose(ana, "Obstacle");
    await choose(ben, "Lead");
    await choose(host, "Tools");
    await flip(host, "Place obstacles");
    await tool(ana, "Look", { checked: true });
    await host.getByRole("group", { name: "At most" }).getByLabel("Leaders").selectOption("1");
    await tool(ana, "Lead", { disabled: true });
    await flip(host, "Hunt");
    await tool(ana, "Hunt", { disabled: true });
    await choose(host, "People");
    await host.getByLabel("Role of Ana").selectOption("predator");
    await tool(ana, "Hunt", { checked: true, disabled: false });

    await choose(host, "Tools");
    await button(host, "Shuffle").click();
    await tool(ana, "Lead", { checked: true });
    await host.getByRole("radio", { name: "Locked" }).click();
    await button(ben, "Vote").click();
    await ben.getByRole("slider", { name: "Cohesion", disabled: true }).waitFor();
    await button(host, "Start the round").click();
    await button(ben, "Cast it").click();
    await shows(host, "1 ballot in");
    await button(host, "Reveal the vote").click();
    await remote.until(({ state }) => state.voters === 1);

    await button(host, "Eyes up front").click();
    await host.getByLabel("Message on every screen").fill("<b>Pens down</b>");
    await button(host, "Show").click();
    await ana.getByRole("dialog").getByText("<b>Pens down</b>").waitFor();
    await button(host, "Give the controls back").click();
    await ana.getByRole("dialog").waitFor({ state: "detached" });
  });

  it("steps, slows and reseeds the flock, and saves and loads files", async () => {
    const { host, remote } = await classroom([]);
    const running = () => JSON.parse(remote.state.scenario);
    await host.getByRole("radio", { name: "¼×" }).click();
    await button(host, "One step").click();
    await remote.until(({ state }) => state.speed === 0.25 && state.paused);
    const saved = await downloaded(host, "Scene", "Save the scenario");
    await button(host, "Reset").click();
    await button(host, "New seed").click();
    await remote.until(() => running().seed !== SMALL_FLOCK.seed);

    await upload(host, "Load a scenario", { name: "bad.json", buffer: Buffer.from('{"model":"clasic"}') });
    await shows(host, /^bad\.json: .*clasic/);
    await upload(host, "Load a scenario", saved);
    await remote.until(() => running().seed === SMALL_FLOCK.seed);
    await choose(host, "Lesson");
    const buffer = Buffer.from(JSON.stringify(PREDICT_AND_VOTE));
    await upload(host, "Load a lesson file", { name: "mine.json", buffer });
    await shows(host, "Step 1 of");
  });

  it("warns of trouble on the server", async () => {
    const { code, host } = await classroom([]);
    Object.defineProperty(site.server.liveRoom(code).session, "health", {
      value: { storage: "disk full", pace: 0.5 },
    });
    await shows(host, "Changes are not being saved.");
    await shows(host, "50% of full speed");
  });

  it("gives axe nothing to report, and a phone nothing to clip, in any state of a class", async () => {
    const { code, hostKey, host, remote, students } = await classroom(["Ana"], { viewport: PHONE });
    const [ana] = students;
    const projector = await openLive(site, `wall/${code}`, { viewport: { width: 960, height: 540 } });
    const check = async (pages, text) => {
      await shows(pages, text);
      for (const page of [pages].flat()) expect(await accessibilityViolations(page)).toEqual([]);
      const overflows = (part) => part.scrollWidth > part.clientWidth;
      for (const part of [".console", ".tab-body"])
        expect(await host.locator(part).evaluate(overflows)).toBe(false);
    };
    for (const [tab, text] of [
      ["People", "Ana"],
      ["Tools", "Shuffle"],
      ["Scene", "Parameters"],
      ["Room", "This class’s data"],
      ["Lesson", "Choose a lesson"],
    ]) {
      await choose(host, tab);
      await check(host, text);
    }
    await startLesson(site.server, { code, hostKey }, PREDICT_AND_VOTE);
    await pressNext(host, "No alignment");
    await check([host, projector, ana], "0 of 1 answered");
    await pressNext(host, "Show the answers");
    await check(host, "Nobody has answered");
    await button(host, "Close the question").click();
    await check([host, projector, ana], "Nothing makes them agree.");
    remote.send("host:voting", { voting: "sealed", seconds: 600 });
    await check([projector, ana], "Sealed vote");
    await button(host, "Rewind 10 seconds").click();
    await check(host, "Branch from here");
    await button(host, "Back to live").click();
    await button(host, "Eyes up front").click();
    await check([host, projector, ana], "Eyes up front");
  });
});

describeInBrowser("a server with an admin key", () => {
  const site = useSite({ adminKey: "a-key-for-this-test-alone" });

  it("asks for the key before it starts a class, and the next", async () => {
    const page = await site.open("", await deviceWithoutSky(site));
    const offer = async (key) => {
      await page.getByLabel("Admin key", { exact: true }).fill(key);
      await button(page, "Carry on").click();
    };
    await button(page, "Start a class").click();
    await offer("another");
    await shows(page, "That is not the admin key.");
    expect(await accessibilityViolations(page)).toEqual([]);
    await offer("a-key-for-this-test-alone");
    await shows(page, "Choose a lesson");
    const first = page.url();
    await choose(page, "Room");
    await button(page, "New class").click();
    await offer("a-key-for-this-test-alone");
    await page.waitForURL((url) => url.href !== first);
    await shows(page, "Choose a lesson");
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("this-test");
  });
});
