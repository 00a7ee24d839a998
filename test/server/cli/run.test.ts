import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const MAIN = resolve("dist/server/cli/main.js");
const cwd = mkdtempSync(join(tmpdir(), "flockroom-run-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (line) =>
  spawnSync(process.execPath, [MAIN, "run", ...line.split(" ")], { cwd, encoding: "utf8" });
const save = (name, value) => writeFileSync(join(cwd, name), JSON.stringify(value));
const sheet = (name) =>
  readFileSync(join(cwd, name), "utf8")
    .trimEnd()
    .split("\n")
    .map((row) => row.split(","));

function samples(line) {
  const { stdout, stderr, status } = run(`${line} --json`);
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  return stdout
    .trimEnd()
    .split("\n")
    .map((each) => JSON.parse(each));
}

describe("flockroom run", () => {
  it.each(readdirSync("test/vectors"))("reproduces %s", (name) => {
    const { scenario, steps, tolerance, wraps, expected } = JSON.parse(
      readFileSync(`test/vectors/${name}`, "utf8"),
    );
    save(name, scenario);
    const [{ tick, birds }, ...more] = samples(`${name} --steps ${steps}`);
    expect([tick, birds.length, more]).toEqual([steps, expected.length, []]);
    const { width, height, depth } = scenario.world;
    const misses = expected.flatMap(({ position, velocity }, id) =>
      position.flatMap((place, axis) => {
        const miss = Math.abs(birds[id].position[axis] - place);
        const round = wraps ? Math.abs([width, height, depth][axis] - miss) : miss;
        return [Math.min(miss, round), Math.abs(birds[id].velocity[axis] - velocity[axis])];
      }),
    );
    expect(Math.max(...misses)).toBeLessThanOrEqual(tolerance);
  });

  it("gives the same flight on any number of threads", () => {
    const [one, three] = [1, 3].map(
      (threads) => samples(`murmuration --steps 100 --threads ${threads}`)[0].birds,
    );
    expect(three).toEqual(one);
  });

  it.each(["classic", "v-formation"])(
    "gives the same %s flight twice, and another for another seed",
    (model) => {
      const flight = (seed) => {
        save("seeded.json", { model, seed });
        return samples("seeded.json --steps 20 --every 10").map(({ stepMs: _, ...sample }) => sample);
      };
      const first = flight(7);
      expect(flight(7)).toEqual(first);
      expect(flight(8)).not.toEqual(first);
    },
  );

  it("reports tick 0 and every k-th, the same as JSON and as CSV", () => {
    const lines = samples("classic --steps 7 --every 3 --metrics m.csv --trajectories t.csv");
    expect(lines.map(({ tick, stepMs }) => [tick, stepMs > 0])).toEqual([
      [0, false],
      [3, true],
      [6, true],
    ]);
    expect(Object.keys(lines[0])).toEqual(["tick", "birds", "metrics", "stepMs"]);
    expect(sheet("m.csv")).toEqual([
      ["tick", "polarization", "milling", "nearestNeighbour", "flocks"],
      ...lines.map(({ tick, metrics }) => [tick, ...Object.values(metrics)].map(String)),
    ]);
    expect(sheet("t.csv")).toEqual([
      ["tick", "bird", "x", "y", "vx", "vy"],
      ...lines.flatMap(({ tick, birds }) =>
        birds.map((bird, id) => [tick, id, ...bird.position, ...bird.velocity].map(String)),
      ),
    ]);
  });

  it("prints a readable summary, and writes every tick as CSV", () => {
    const { stdout } = run("V-Formation --steps 4 --metrics v.csv");
    expect(stdout).toMatch(
      /^v-formation: 5 birds in 2D, seed 1\n\n +tick +polarization.* j +stepMs\n +4 [ \d.]+\n$/,
    );
    expect(sheet("v.csv").map(([tick]) => tick)).toEqual(["tick", "0", "1", "2", "3", "4"]);
  });

  it("stops quietly when its reader has seen enough", async () => {
    const child = spawn(process.execPath, [MAIN, ..."run classic --steps 1e12 --every 1 --json".split(" ")], {
      timeout: 50_000,
    });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
  });

  it.each([
    ["medow --steps 1", 'Did you mean "meadow"?'],
    ["bad.json --steps 1", 'bad.json:1:20: Unknown key "bird". Did you mean "birds"?'],
    [". --steps 1", "it is a folder"],
    ["classic --steps 1.5", "Expected a whole number"],
    ["classic --steps 1 --metrics nowhere/m.csv", "its folder does not exist"],
    ["good.json --steps 1 --metrics ./good.json", "a file of their own"],
  ])("explains %s without a stack", (line, message) => {
    save("bad.json", { model: "classic", bird: 3 });
    save("good.json", { model: "classic" });
    const { stdout, stderr, status } = run(line);
    expect([stdout, status]).toEqual(["", 1]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
