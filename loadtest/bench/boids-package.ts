import { createRequire } from "node:module";
import { classicScenario, SMALL, settledClassic } from "./flocks.ts";
import { figure, pairedRatio, type Row } from "./measure.ts";

type Boids = (options: Record<string, unknown>) => { boids: number[][]; tick(): void };

/** A `classic` step against a tick of the npm package `boids`, on the same birds with the same radii. */
export function* boidsPackage(): Generator<Row> {
  const create: Boids = createRequire(import.meta.url)("boids");
  const { params } = classicScenario(SMALL);
  const simulation = settledClassic(SMALL);
  const theirs = create({
    boids: 0,
    speedLimit: params.maxSpeed,
    separationDistance: params.separationRadius,
    alignmentDistance: params.vision,
    cohesionDistance: params.vision,
  });
  theirs.boids = simulation.birds().map(({ position, velocity }) => [...position, ...velocity, 0, 0]);
  const { value, spread, times } = pairedRatio(
    5,
    () => theirs.tick(),
    () => simulation.step(),
  );
  yield {
    measure: `Step against the boids package, ${figure(SMALL)} birds`,
    value,
    unit: "times as fast",
    target: { atLeast: 200 },
    detail: `${spread}; ${figure(times[1])} ms against ${figure(times[0])} ms`,
  };
}
