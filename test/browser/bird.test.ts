import { expect, it, onTestFinished } from "vitest";
import { shortest, TURN } from "../../client/view/maths.ts";
import { clamp } from "../../shared/maths.ts";
import { describeInBrowser } from "../support/browser.ts";
import { openLive } from "../support/console.ts";
import { accessibilityViolations, button, choose, linkStatus, PHONE, useSite } from "../support/pages.ts";

/** Roomy enough that a bird takes a while to cross it. */
const SCENARIO = {
  model: "classic",
  seed: 3,
  birds: 200,
  edges: "wrapped",
  world: { width: 2400, height: 2400 },
};
const SMALL_PHONE = { width: 320, height: 568 };
const [RIGHT, DOWN, LEFT, UP] = [0, 1, 2, 3].map((quarter) => (quarter * TURN) / 4);

/** Resolves once a person's bird has kept to a bearing for ten frames, as a witness sees it. */
function fliesAlong(witness, slot, bearing) {
  let since = witness.frames;
  return witness.until(({ frame: { avatars }, frames }) => {
    const heading = Math.atan2(avatars.vy[slot], avatars.vx[slot]);
    if (!(Math.abs(shortest(heading - bearing(avatars), TURN)) < 0.35)) since = frames;
    return frames - since >= 10;
  });
}

/** The types of the steering messages that a device has sent. */
function watchSteering(device) {
  const sent = [];
  const read = ({ payload }) =>
    sent.push(...(/steer(:stop)?/.exec(payload.toString("latin1"))?.slice(0, 1) ?? []));
  device.on("page", (page) => page.on("websocket", (socket) => socket.on("framesent", read)));
  return sent;
}

describeInBrowser("being a bird", () => {
  const site = useSite();

  async function openRoom(mode, scenario = SCENARIO) {
    const room = await site.server.createRoom({ mode, scenario });
    onTestFinished(() => site.server.directory.delete(room.code));
    const host = await site.server.join(room.code, { watch: true, hostKey: room.hostKey });
    return { ...room, host, first: () => Object.values(host.state.participants)[0] };
  }

  async function takeOff({ code, host, first }, options) {
    const device = await site.device({ viewport: SMALL_PHONE, ...options });
    const sent = watchSteering(device);
    const page = await site.join(code, "Ana", device);
    await button(page, "Fly").click();
    await host.until(() => first().role === "bird");
    return { page, sent };
  }

  it("is steered by a held pointer and by keys, and left to the rules on letting go", async () => {
    const room = await openRoom("open");
    const { page, sent } = await takeOff(room);
    const along = (bearing) => fliesAlong(room.host, room.first().slot, () => bearing);
    await page.getByText("Let go, and the rules fly you.").waitFor();
    const sky = page.getByRole("application");
    const { x, y, width, height } = await sky.boundingBox();
    await page.mouse.move(x + 8, y + height / 2);
    await page.mouse.down();
    await along(LEFT);
    await page.mouse.move(x + width / 2, y + 8);
    await along(UP);
    await page.mouse.up();
    await expect.poll(() => sent.at(-1)).toBe("steer:stop");

    for (const [key, bearing] of Object.entries({ ArrowRight: RIGHT, ArrowDown: DOWN })) {
      await page.keyboard.down(key);
      await along(bearing);
      await page.keyboard.up(key);
      await expect.poll(() => sent.at(-1)).toBe("steer:stop");
    }
    const sentSoFar = sent.length;
    await room.host.moreFrames(15);
    expect(sent).toHaveLength(sentSoFar);
    await choose(page, "Lead");
    await room.host.until(() => room.first().role === "leader");
  });

  it("shows what the rules would do, through a reconnection and a change of flock", async () => {
    const room = await openRoom("open");
    const sockets = [];
    const device = await site.device({ viewport: PHONE });
    await device.addInitScript(() => {
      window.WebSocket = class extends WebSocket {
        constructor(...options) {
          super(...options);
          window.latestSocket = this;
        }
      };
    });
    device.on("page", (page) =>
      page.on("websocket", (socket) => {
        const heard = { inspections: 0 };
        sockets.push(heard);
        socket.on("framereceived", ({ payload }) => {
          if (payload.includes("inspection")) heard.inspections++;
        });
      }),
    );
    const page = await site.join(room.code, "Ana", device);
    await button(page, "Fly").click();
    await button(page, "What would the rules do?").click();
    await page.getByText("The arrow shows where the rules would take you.").waitFor();
    expect(await accessibilityViolations(page)).toEqual([]);
    await button(page, "Describe the flock").click();
    await page
      .getByRole("log")
      .getByText(/^You are a bird/)
      .waitFor();

    await page.evaluate(() => window.latestSocket.close());
    await expect.poll(() => sockets[1]?.inspections).toBeGreaterThan(2);
    await linkStatus(page, "live");
    await button(page, "Why").click();
    room.host.send("host:scenario", { preset: "v-formation" });
    await button(page, "Pick a bird").waitFor();
    expect(await button(page, "Fly").count()).toBe(0);
    room.host.send("host:scenario", { scenario: { ...SCENARIO, birds: 90 } });
    await page.getByText(/^Your bird heeds/).waitFor();
    expect(await accessibilityViolations(page)).toEqual([]);
    await page.getByRole("switch", { name: "What would the rules do?" }).click();
    await page.locator(".pulls").waitFor({ state: "hidden" });
  });

  it("is dealt from the console, can be kept to its own view, and is told of being caught", async () => {
    const room = await openRoom("classroom", {
      ...SCENARIO,
      birds: 3,
      edges: "soft",
      world: { width: 400, height: 300 },
    });
    const { code, hostKey, host, first } = room;
    const page = await site.join(code, "Ana", await site.device({ viewport: SMALL_PHONE }));
    const desk = await openLive(site, `host/${code}#${hostKey}`);
    await choose(desk, "Tools");
    const deal = desk.getByRole("group", { name: "Deal roles" });
    for (const role of ["Leaders", "Predators"]) await deal.getByLabel(role).selectOption("0");
    await deal.getByLabel("Birds").selectOption("The rest");
    await button(desk, "Shuffle").click();
    await desk.getByLabel("Obstacles per person").selectOption("2");
    for (const name of ["Share the sky", "Birds see only nearby"])
      await desk.getByRole("switch", { name }).click();
    await expect
      .poll(() => host.state.controls)
      .toMatchObject({ sharing: false, obstacleLimit: 2, birdView: true });
    expect(await accessibilityViolations(desk)).toEqual([]);

    await page.getByText("You see only what your bird sees.").waitFor();
    expect(await page.getByRole("group", { name: "Camera" }).count()).toBe(0);
    expect(await page.getByRole("radio", { disabled: false }).count()).toBe(1);

    const hunter = await site.server.join(code, { name: "Ben" });
    hunter.send("role", { role: "predator" });
    const { slot } = first();
    const told = page.getByText("Ben caught you, but you fly on.").waitFor();
    while (!hunter.happenings.some(({ prey }) => prey === slot)) {
      await hunter.moreFrames(1);
      const { x, y, vx, vy } = hunter.frame.avatars;
      hunter.send("steer", {
        x: clamp(x[slot] + 5 * vx[slot], 0, 400),
        y: clamp(y[slot] + 5 * vy[slot], 0, 300),
      });
    }
    await told;
  }, 200_000);

  it("is how an exhibit's visitor starts, waits in a queue, and flies on after a turn", async () => {
    const { code, displayUrl, host, first } = await openRoom("exhibit");
    const wall = await site.server.join(code, { watch: true, wallKey: new URL(displayUrl).hash.slice(1) });
    const token = await wall.until(({ last }) => last.invitation?.token);
    const device = await site.device({ viewport: PHONE });
    const sent = watchSteering(device);
    const page = await site.open(`join/${code}?t=${token}`, device);
    const heading = (name) => page.getByRole("heading", { name }).waitFor();
    await page.getByText("Touch the pad to fly as a bird").click();
    await heading("You are a bird");
    await button(page, "Vote").click();
    await button(page, "Fly").click();
    await page.getByText("Hold to steer.").waitFor();

    host.send("host:controls", { caps: { leader: 1 } });
    const rival = await site.server.join(code, { token });
    rival.send("role", { role: "leader" });
    await rival.until(({ me }) => me.role === "leader");
    await button(page, "Lead").click();
    await heading("You are next");
    await page.locator(".pad-avatar[data-mine=true] [data-role=bird]").waitFor();
    expect(await accessibilityViolations(page)).toEqual([]);

    const { slot } = first();
    const pad = await page.locator(".pad > svg").boundingBox();
    for (let turn = 0; turn < 2; turn++) {
      // Half the world away, so that it has to turn and does not arrive.
      const [x, y] = [wall.frame.avatars.x[slot], wall.frame.avatars.y[slot]].map((at) => (at + 1200) % 2400);
      await page.mouse.move(pad.x + (pad.width * x) / 2400, pad.y + (pad.height * y) / 2400);
      await page.mouse.down();
      await fliesAlong(wall, slot, (avatars) => Math.atan2(y - avatars.y[slot], x - avatars.x[slot]));
      await page.mouse.up();
      await expect.poll(() => sent.at(-1)).toBe("steer:stop");
    }

    host.send("host:exhibit", { turnSeconds: 10 });
    rival.send("role", { role: "observer" });
    await heading("Your turn to lead!");
    rival.send("role", { role: "leader" });
    await page.getByText("1 waiting").waitFor();
    site.server.skip(10_000);
    await heading("Your turn is over. Fly on as a bird");
    await host.until(() => first().role === "bird");
  });
});
