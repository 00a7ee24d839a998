import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { restoreSimulation } from "../../../server/sim/restore.ts";
import { Simulation } from "../../../server/sim/simulation.ts";
import { ThreadTeam } from "../../../server/sim/threads/team.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { FLIGHTS, fly, scenarioOf, teamsOf } from "./flights.ts";

const teams = teamsOf([2, 3]);

const FLOCKS = {
  ...Object.fromEntries(Object.entries(FLIGHTS).map(([name, flight]) => [name, { ...flight, birds: 701 }])),
  murmuration: PRESETS.murmuration.scenario,
  "four kinds": PRESETS["four-kinds"].scenario,
  life: PRESETS.life.scenario,
  "starlings that heed all": { model: "starlings" },
  "a crush that is sampled": { model: "classic", birds: 4000, world: { width: 400, height: 300 } },
  "a flock in one spot": { model: "classic", birds: 900, world: { width: 20, height: 20 } },
  "no birds": { model: "classic", birds: 0 },
};

/** With everything that a room does to a flock, including changes that rebuild its kernel. */
function busyFlight(input, threads) {
  const scenario = scenarioOf(input);
  const simulation = new Simulation(scenario, { threads });
  const { width, height } = scenario.world;
  fly(simulation, 4);
  simulation.apply({ type: "obstacle", id: "a", x: width / 2, y: height / 2, radius: width / 20 });
  for (const [slot, role] of ["leader", "predator", "bird"].entries())
    simulation.apply({ type: "avatar", slot, role });
  const inspection = fly(simulation, 4).inspect(0);
  simulation.apply({ type: "retune", scenario: { ...scenario, birds: scenario.birds + 50 } });
  const carriedOn = restoreSimulation(fly(simulation, 4).checkpoint(), threads);
  return [inspection, Buffer.from(fly(carriedOn, 4).checkpoint()).toString("base64")];
}

describe.each([2, 3])("%i threads", (count) => {
  it.each(Object.keys(FLOCKS))("fly %s bit for bit as one does", (name) => {
    expect(busyFlight(FLOCKS[name], teams[count])).toEqual(busyFlight(FLOCKS[name]));
  });

  it.each(readdirSync("test/vectors"))("fly the vector %s as one does", (name) => {
    const { scenario, steps } = JSON.parse(readFileSync(`test/vectors/${name}`, "utf8"));
    const [one, many] = [undefined, teams[count]].map((threads) =>
      fly(new Simulation(scenarioOf(scenario), { threads }), steps).birds(),
    );
    expect(many).toEqual(one);
  });
});

it("goes on alone when the other threads have gone between two steps", async () => {
  const threads = new ThreadTeam(3, { leastBirds: 0 });
  const [one, many] = [undefined, threads].map((team) =>
    fly(new Simulation(scenarioOf(FLOCKS.classic), { threads: team }), 50),
  );
  await threads.close();
  expect(fly(many, 5).birds()).toEqual(fly(one, 5).birds());
});

it("refuses to step a flock whose threads have been given to another", () => {
  const [first] = [0, 1].map(() => new Simulation(scenarioOf(FLOCKS.classic), { threads: teams[2] }));
  expect(() => first.step()).toThrow("given to another flock");
});
