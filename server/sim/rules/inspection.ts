import type { Inspection } from "../../../shared/protocol/readings.ts";
import { byRule, RULES } from "../../../shared/scenario/weights.ts";
import type { Kernel } from "./kernel.ts";

const MOST_NEIGHBOURS = 64;
const LANES = 4;
const AXES = 3;

/** Steers one bird of a sorted flock without moving it, and reads back why. */
export function inspectBird(kernel: Kernel, bird: number): Inspection | undefined {
  const ids = kernel.integers("id");
  const index = ids.indexOf(bird);
  if (index < 0) return undefined;
  kernel.run.steer(index, index + 1);

  const velocity = kernel.vector("velocity").map((column) => column[index]);
  const lanes = kernel.floats("pulls", RULES.length * AXES * LANES);
  const pulls = byRule((rule) =>
    velocity.map((_, axis) => lanes[(RULES.indexOf(rule) * AXES + axis) * LANES]),
  );
  const other = kernel
    .vector("nextVelocity")
    .map((next, axis) =>
      RULES.reduce((rest, rule) => rest - pulls[rule][axis], next[index] - velocity[axis]),
    );

  // A model that counts its neighbours says how far it looked for them.
  const counts = kernel.has("heeded");
  const found = kernel.run.listMates(counts ? kernel.get("heeded") * 1.001 : kernel.get("vision"));
  const most = counts && kernel.get("neighbours") > 0 ? kernel.get("neighbours") : MOST_NEIGHBOURS;
  const listed = kernel.integers("listed");
  const distances = kernel.floats("scratch");
  const neighbours = Array.from({ length: found }, (_, entry) => entry)
    .sort((a, b) => distances[a] - distances[b])
    .slice(0, most)
    .map((entry) => ids[listed[entry]]);
  return { bird, neighbours, pulls: { ...pulls, other }, velocity };
}
