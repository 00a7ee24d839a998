import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it } from "vitest";
import { loadScenario } from "../../../server/cli/load-scenario.ts";
import { CLI, removeFolder, scratchFolder } from "../../support/server.ts";

const GIVEN = JSON.stringify({ model: "classic", birds: 24, seed: 4, weights: { cohesion: 2 } });
let cwd;
const tune = (line) =>
  spawnSync(process.execPath, [CLI, "tune", ...line.split(" ")], { cwd, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");

beforeEach(() => {
  cwd = scratchFolder();
  writeFileSync(join(cwd, "mine.json"), GIVEN);
});
afterEach(() => removeFolder(cwd));

it("writes the given scenario with better weights, the same to a file as to stdout", async () => {
  const given = await loadScenario(join(cwd, "mine.json"));
  const { stdout, stderr } = tune("mine.json --mission waypoint --generations 2");
  expect(tune("mine.json --mission waypoint --generations 2 --out mine.json")).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(read("mine.json")).toBe(stdout);
  const tuned = await loadScenario(join(cwd, "mine.json"));
  expect({ ...tuned, weights: given.weights }).toEqual(given);

  const row = (name) => new RegExp(`^${name} +(.*)$`, "m").exec(stderr)[1].split(/ +/).map(Number);
  expect(row("given").slice(0, 3)).toEqual([1, 1, 2]);
  expect(row("tuned").slice(0, 3)).toEqual(Object.values(tuned.weights));
  expect(row("tuned")[5]).toBeGreaterThan(row("defaults")[5]);
  expect(stderr).toContain("Trials add a waypoint");
});

it("leaves the old file alone when it is interrupted", async () => {
  const flags = "tune meadow --mission together --generations 1000 --out mine.json".split(" ");
  const child = spawn(process.execPath, [CLI, ...flags], { cwd });
  const [said] = await once(child.stderr, "data");
  child.kill("SIGINT");
  await once(child, "exit");
  expect(String(said)).toContain("200 of the 1,000 birds");
  expect([readdirSync(cwd), read("mine.json")]).toEqual([["mine.json"], GIVEN]);
});

it.each([
  ["geese --mission together --out mine.json", "does not fly by the three rules"],
  ["classic --mission win", "together, waypoint, survive"],
  ["classic --mission together --generations 0", "from 1 to 1000"],
  ["classic --mission together --out nowhere/new.json", "its folder does not exist"],
  ["classic --mission together --out .", "it is a folder"],
  ["deaf.json --mission together --out mine.json", "whatever its weights"],
])("refuses %s", (line, why) => {
  const params = { separation: 0, alignment: 0, cohesion: 0 };
  writeFileSync(join(cwd, "deaf.json"), JSON.stringify({ model: "classic", birds: 8, params }));
  const { status, stdout, stderr } = tune(line);
  expect([status, stdout, read("mine.json")]).toEqual([1, "", GIVEN]);
  expect(stderr).toContain(why);
  expect(stderr).not.toMatch(/^\s+at /m);
});
