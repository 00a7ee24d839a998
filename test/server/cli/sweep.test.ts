import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, it } from "vitest";
import { expectOneLine, flockroom } from "../../support/command.ts";
import { CLI, removeFolder, scratchFolder } from "../../support/server.ts";

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const words = (line) => line.split(" ").map((word) => word.replace(/^~/, folder));
const sweep = (line) => flockroom("sweep", ...words(line));
const start = (line) => spawn(process.execPath, [CLI, "sweep", ...words(line)]);

function rowsOf(csv) {
  const [names, ...rows] = csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, column) => [names[column], Number(cell)])));
}

async function metricsByRun(scenario, steps) {
  const file = join(folder, "one.json");
  writeFileSync(file, JSON.stringify(scenario));
  return JSON.parse((await flockroom("run", file, "--steps", steps, "--json")).stdout).metrics;
}

it("prints a row for each run, with the metrics that run gives for its seed", async () => {
  const { status, stdout, stderr } = await sweep(
    "classic --vary weights.alignment=0,0.5,2 --repeats 3 --steps 200",
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^Flying 9 runs of 200 steps on \d cores?\.\n$/),
  ]);
  expect(stdout.split("\n")[0]).toBe("weights.alignment,seed,polarization,milling,nearestNeighbour,flocks");
  const rows = rowsOf(stdout);
  expect(rows.map((row) => [row["weights.alignment"], row.seed])).toEqual(
    [0, 0.5, 2].flatMap((value) => [1, 2, 3].map((seed) => [value, seed])),
  );
  for (const { "weights.alignment": alignment, seed, ...metrics } of [rows[0], rows[4], rows[8]])
    expect(metrics).toEqual(await metricsByRun({ model: "classic", seed, weights: { alignment } }, "200"));
});

it("keeps a grid in order when later runs finish first, and can switch options on", async () => {
  const { stdout } = await sweep(
    "classic --vary birds=2000,5 --vary life.mutation=0.3 --vary predators=2 --steps 60",
  );
  const [slow, { birds, "life.mutation": mutation, predators, seed, ...metrics }] = rowsOf(stdout);
  expect([slow.birds, birds]).toEqual([2000, 5]);
  expect(metrics).toEqual(
    await metricsByRun({ model: "classic", birds, life: { mutation }, predators, seed }, "60"),
  );
});

it("plots every run, with a line for each value of the second field", async () => {
  const { stdout } = await sweep(
    "classic --vary params.vision=80,20,40 --vary birds=10,30 --repeats 2 --steps 20 --plot ~/plot.svg --metric nearestNeighbour",
  );
  const svg = readFileSync(join(folder, "plot.svg"), "utf8");
  expect(svg).toContain("<title>nearestNeighbour against params.vision</title>");
  expect(svg.match(/birds = \d+/g)).toEqual(["birds = 10", "birds = 30"]);
  const heights = [...svg.matchAll(/<circle cx="[\d.]+" cy="([\d.]+)"/g)].map(([, y]) => -y);
  const results = rowsOf(stdout)
    .sort((a, b) => a.birds - b.birds || a["params.vision"] - b["params.vision"])
    .map((row) => row.nearestNeighbour);
  const spread = (values) => values.map((value) => (value - values[0]) / (values.at(-1) - values[0]));
  expect(spread(heights)).toEqual(spread(results).map((share) => expect.closeTo(share, 2)));
});

it("ends quietly when its reader leaves, but first finishes a plot", async () => {
  for (const flags of ["--repeats 5000 --steps 5000", "--repeats 10 --steps 50 --plot ~/unread.svg"]) {
    const child = start(`classic --vary birds=50,60 ${flags}`);
    const said = text(child.stderr);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(await said).toMatch(/^Flying.*\n$/);
  }
  expect(readFileSync(join(folder, "unread.svg"), "utf8").match(/<circle/g)).toHaveLength(20);
});

it("stops in the middle of a run at Ctrl+C, with whole rows and no plot", async () => {
  const child = start("classic --vary birds=1,20000 --steps 100000 --plot ~/stopped.svg");
  const said = text(child.stderr);
  const [printed] = await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(await said).toContain("Stopped after 1 of 2 runs.");
  expect(String(printed)).toMatch(/flocks\n1,1,[^\n]+\n$/);
  expect(existsSync(join(folder, "stopped.svg"))).toBe(false);
});

it.each([
  ["--vary weights.alignmnet=1", /Did you mean "weights.alignment"/],
  ["--vary birds", /Expected a field and its values/],
  ["--vary birds=1,,2", /Expected numbers/],
  ["--vary weights.cohesion=0,5,0,7", /0 is listed twice/],
  ["--vary seed=1,2 --repeats 2", /list of seeds/],
  ["--vary birds=10 --repeats 1000000000", /1,000,000,000 runs/],
  ["--metric flocks", /Add --plot/],
  ["--plot ~/a.svg", /Add --vary/],
  ["--vary birds=5 --plot ~/a.png", /ends in \.svg/],
  ["--vary birds=5 --plot ~/nowhere/a.svg", /its folder does not exist/],
  ["--vary birds=5 --plot ~/a.svg --metric polarisation", /Did you mean "polarization"/],
  ["--vary birds=5 --vary seed=1,2,3 --vary species=1,2,3 --plot ~/a.svg", /9 lines/],
])("refuses %s before any run", async (flags, why) => {
  expectOneLine(await sweep(`classic --steps 10 ${flags}`), why);
});
