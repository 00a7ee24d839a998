import { clamp } from "../../../shared/maths.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import type { ModelSpec } from "../../../shared/scenario/model-spec.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import type { ThreadTeam } from "../threads/team.ts";
import { Kernel, newMemory } from "./kernel.ts";
import { type NumericParams, type RuleTraits, sizesOf } from "./traits.ts";

/** Cell sizes in search radii. Narrow cells trim a row's range for free; each further row costs a look-up. */
const CELL_SHAPE: Record<number, number[]> = { 2: [0.2, 0.6], 3: [0.25, 1, 1] };
const CELLS_A_BIRD = 16;
const SPARE_CELLS = 4096;
/** Float32 positions could not tell finer cells apart. */
const MOST_HALVINGS = 16;

/** A parameter that the scenario lacks, as one from an older checkpoint may, takes its default. */
export function numericParams(spec: ModelSpec, { params, world }: Scenario): NumericParams {
  const entries = Object.entries(spec.params).map(([name, param]) => {
    const value = params[name] ?? (world.depth === undefined ? undefined : param.default3d) ?? param.default;
    return [name, typeof value === "number" ? value : -1 - (param.words ?? []).indexOf(value)];
  });
  return Object.fromEntries(entries);
}

/** How many cells to cut each axis into: a power of two, rounded as given. */
function cutsOf(sizes: number[], radius: number, round: (halvings: number) => number): number[] {
  return sizes.map((size, axis) => {
    const halvings = round(Math.log2(size / (radius * CELL_SHAPE[sizes.length][axis])));
    return 2 ** clamp(halvings, 0, MOST_HALVINGS);
  });
}

/**
 * Fits the table to the flock. A sparse one first gets coarser cells. Only then is their period shortened,
 * since distant birds that share a cell break up the groups that search together.
 */
function gridSettings(sizes: number[], radius: number, birds: number): Record<string, number> {
  const tooMany = (cuts: number[]): boolean =>
    cuts.reduce((cells, cut) => cells * cut) > CELLS_A_BIRD * birds + SPARE_CELLS;
  const nearest = cutsOf(sizes, radius, Math.round);
  const cuts = tooMany(nearest) ? cutsOf(sizes, radius, Math.floor) : nearest;
  const [cellWidth, cellHeight, cellDepth = 1] = sizes.map((size, axis) => size / cuts[axis]);
  while (tooMany(cuts)) {
    const spans = cuts.map((cut, axis) => cut * CELL_SHAPE[sizes.length][axis]);
    cuts[spans.indexOf(Math.max(...spans))] /= 2;
  }
  const [columns, rows, layers = 1] = cuts;
  return { cellWidth, cellHeight, cellDepth, columns, rows, layers };
}

/** More than any model allocates for its columns, its grid and its workspace. */
function mostBytes(
  { columns, rows, layers }: Record<string, number>,
  birds: number,
  carried: number,
): number {
  return 4 * (48 + 3 * carried) * birds + (4 * columns + 16) * rows * layers + 128 * 1024;
}

/** A kernel with everything set and allocated for a scenario, but no birds placed. `spare` is room for piloted birds. */
export function setUpKernel(
  traits: RuleTraits,
  scenario: Scenario,
  stage: Stage,
  spare: number,
  team?: ThreadTeam,
): Kernel {
  const sizes = sizesOf(stage.world);
  const params = numericParams(traits.spec, scenario);
  const { vision, speed, searchRadius = vision } = traits.measures(params);
  const grid = gridSettings(sizes, searchRadius, stage.birds);
  const carried = Object.keys(traits.carried ?? {}).length;
  const memory = team?.memory ?? newMemory(mostBytes(grid, stage.birds + spare, carried));
  const kernel = new Kernel(traits.spec.name, sizes.length, memory);
  kernel.setAll({
    ...params,
    ...grid,
    width: sizes[0],
    height: sizes[1],
    depth: sizes[2] ?? 0,
    wrapped: stage.edges === "wrapped",
    walled: stage.edges === "walled",
    vision,
    speed,
    carriedColumns: carried,
    looksAhead: traits.looksAhead,
    coneCosine: Math.cos(((stage.visionCone ?? 360) * Math.PI) / 360),
    species: stage.species,
    stragglers: scenario.stragglers ?? 1,
  });
  kernel.run.allocateBirds(stage.birds + spare);
  if (scenario.life) kernel.run.allocateLife();
  kernel.run.allocateGrid();
  kernel.run.allocateModel?.();
  if (team) team.adopt(kernel);
  else kernel.run.useWorkspace(kernel.run.allocateWorkspace(false));
  return kernel;
}
