import { expect, it } from "vitest";
import { downloaded, openLive } from "../support/console.ts";
import { accessibilityViolations, button, choose, useSite } from "../support/pages.ts";

const site = useSite();
const SCENARIO = { model: "classic", birds: 1, world: { width: 300, height: 300 } };
const viewport = { width: 1024, height: 768 };

it("plots a teacher's experiment on the projector, with the class's vote marked", async () => {
  const { server } = site;
  const { code, hostKey, hostUrl, displayUrl } = await server.createRoom({
    mode: "classroom",
    scenario: SCENARIO,
  });
  const voter = await server.join(code, { hostKey });
  voter.send("host:pause");
  const host = await openLive(site, hostUrl, { viewport });
  const projector = await openLive(site, displayUrl, { viewport });
  await choose(host, "Experiment");
  await button(host, "Start the experiment").click();
  await host.locator(".tab-body").getByText("An experiment needs 2 birds or more.").waitFor();

  voter.send("host:scenario", { scenario: { ...SCENARIO, birds: 12 } });
  await voter.settled();
  await button(host, "Start the experiment").click();
  const board = projector.locator(".experiment-board");
  await board.getByRole("heading", { name: "Polarization against alignment" }).waitFor();
  await board.getByText("Now: 1").waitFor();
  await board.getByText("35 of 35 runs").waitFor();
  expect(await board.locator("circle").count()).toBe(35);

  voter.send("vote", { separation: 1, alignment: 2.5, cohesion: 1 });
  await board.getByText("Class vote: 2.5").waitFor();
  const centre = async (part) => {
    const { x, width } = await part.boundingBox();
    return x + width / 2;
  };
  expect(await centre(board.locator("line.mark"))).toBeCloseTo(
    await centre(board.getByText("2.5", { exact: true })),
    -1,
  );
  const key = await board.locator("figcaption").boundingBox();
  expect(key.y + key.height).toBeLessThanOrEqual(viewport.height);

  await host.getByLabel("Plot").selectOption({ label: "Nearest neighbour" });
  await board.getByRole("heading", { name: "Nearest neighbour against alignment" }).waitFor();
  for (const page of [host, projector]) expect(await accessibilityViolations(page)).toEqual([]);
  const { buffer } = await downloaded(host, "Experiment", "Download the runs (CSV)");
  expect(String(buffer).trim().split("\r\n")).toHaveLength(36);

  await host.getByText("Show on the projector").click();
  await board.waitFor({ state: "detached" });
}, 300_000);
