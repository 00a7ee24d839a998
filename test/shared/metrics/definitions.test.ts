import { expect, it } from "vitest";
import { MODEL_SPECS } from "../../../server/sim/models/registry.ts";
import { Simulation } from "../../../server/sim/simulation.ts";
import { METRICS } from "../../../shared/metrics/definitions.ts";
import { parseScenario } from "../../../shared/scenario/parse.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";

const COMMON = "polarization,milling,nearestNeighbour,flocks";
const INHERITED = "separationMean,separationSpread,alignmentMean,alignmentSpread,cohesionMean,cohesionSpread";

it.each([
  [{ model: "classic" }, COMMON],
  [{ model: "cruise", predators: 0 }, `${COMMON},catches`],
  [{ model: "v-formation" }, `${COMMON},vm,cv,ub,j`],
  [PRESETS.life.scenario, `${COMMON},population,${INHERITED},catches`],
])("reports the released columns first, and every value within its range: %#", (written, released) => {
  const simulation = new Simulation(parseScenario(written, MODEL_SPECS));
  simulation.step();
  const metrics = simulation.metrics();
  const columns = released.split(",");
  expect(Object.keys(metrics).slice(0, columns.length)).toEqual(columns);
  for (const [name, value] of Object.entries(metrics)) {
    const [least, most] = METRICS[name].range;
    expect(Number.isFinite(value) && value >= least && value <= most, `${name} is ${value}`).toBe(true);
  }
});

it("draws a band only from a metric that is reported with the plotted one", () => {
  const banded = Object.values(METRICS).filter(({ plot }) => plot?.band);
  expect(banded.length).toBeGreaterThan(0);
  for (const { plot, needs } of banded) expect(METRICS[plot.band].needs).toBe(needs);
});
