import { birdCount, type Scenario } from "../../shared/scenario/scenario.ts";
import { sizesOf } from "./rules/traits.ts";

/** At most `mostBirds`, placed by the seed, in a world shrunk to keep their density. */
export function miniature(scenario: Scenario, mostBirds: number): Scenario & { birds: number } {
  const { world, obstacles, waypoint, params } = scenario;
  const birds = Math.min(birdCount(scenario), mostBirds);
  const scale = (birds / birdCount(scenario)) ** (1 / sizesOf(world).length);
  const scaled = (lengths: number[]): number[] => lengths.map((length) => length * scale);
  const [width, height, depth] = scaled(sizesOf(world));
  return {
    ...scenario,
    birds,
    world: { width, height, ...(depth && { depth }) },
    // The margin is part of the world: left as it is, it would squeeze the birds.
    params: typeof params.margin === "number" ? { ...params, margin: params.margin * scale } : params,
    obstacles: obstacles.map(({ position: [x, y], radius }) => ({
      position: [x * scale, y * scale],
      radius: radius * scale,
    })),
    ...(waypoint && { waypoint: { ...waypoint, position: scaled(waypoint.position) } }),
  };
}
