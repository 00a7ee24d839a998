// Follows a wave of rolling by the rolls that a page would be sent. It knows nothing of how birds copy a dodge.

import type { Simulation } from "../../server/sim/simulation.ts";
import { rollAt } from "../../shared/codec/rolls.ts";
import { TICKS_PER_SECOND } from "../../shared/protocol/limits.ts";
import { quantile } from "../bench/measure.ts";
import { dot, meanOf, minus, principalAxes } from "./shape.ts";

/** The falcon appears this many metres beyond one end of the flock, and is gone again after this many ticks. */
const ATTACK = { metres: 4, ticks: 6 };
const WATCHED_TICKS = 4 * TICKS_PER_SECOND;
/** A bird has joined in when it swings from one side to the other by this many radians within these ticks. */
const SWING = { radians: 1.2, ticks: 10 };

export interface Wave {
  /** The share of the birds that joined in. */
  share: number;
  /** In metres per second, away from the falcon and relative to the flock. */
  speed: number;
}

/** The tick at which each bird first swings, by id. `afterTick` is told each tick as it ends. */
function swings(simulation: Simulation, afterTick: (tick: number) => void): Map<number, number> {
  const recent: Uint8Array[] = [];
  const swung = new Map<number, number>();
  for (let tick = 1; tick <= WATCHED_TICKS; tick++) {
    simulation.step();
    afterTick(tick);
    const rolls = simulation.rolls() as Uint8Array;
    for (let bird = 0; bird < simulation.stage.birds; bird++) {
      const swingsFrom = (earlier: Uint8Array): boolean =>
        Math.abs(rollAt(rolls, bird) - rollAt(earlier, bird)) > SWING.radians;
      if (!swung.has(bird) && recent.some(swingsFrom)) swung.set(bird, tick);
    }
    if (recent.push(rolls) > SWING.ticks) recent.shift();
  }
  return swung;
}

/** The share of the birds that swing in as long a time with no falcon. */
export function calmShare(simulation: Simulation): number {
  return swings(simulation, () => {}).size / simulation.stage.birds;
}

/** The speed is taken among the birds beyond the falcon's reach, which can only have learnt of it from others. */
export function attack(simulation: Simulation): Wave {
  const birds = simulation.birds();
  const positions = birds.map(({ position }) => position);
  const { direction } = principalAxes(birds)[2];
  const middle = meanOf(positions);
  // A straggler is not the flock's end.
  const along = positions.map((position) => dot(minus(position, middle), direction)).sort((a, b) => a - b);
  const end = along[Math.floor(0.99 * along.length)] + ATTACK.metres;
  const falcon = middle.map((value, axis) => value + end * direction[axis]);
  simulation.apply({ type: "avatar", slot: 0, role: "predator", at: { x: falcon[0], y: falcon[1] } });
  const swung = swings(
    simulation,
    (tick) => tick === ATTACK.ticks && simulation.apply({ type: "avatar:remove", slot: 0 }),
  );

  const beyond = [...swung]
    .map(([bird, tick]) => ({
      seconds: tick / TICKS_PER_SECOND,
      metres: Math.hypot(...minus(positions[bird], falcon)),
    }))
    .filter(({ metres }) => metres > simulation.stage.avatars.predator.reach)
    .sort((a, b) => a.metres - b.metres);
  const [near, far] = [beyond.slice(0, beyond.length >> 1), beyond.slice(beyond.length >> 1)];
  const gain = (key: "metres" | "seconds"): number =>
    quantile(
      far.map((bird) => bird[key]),
      0.5,
    ) -
    quantile(
      near.map((bird) => bird[key]),
      0.5,
    );
  return { share: swung.size / birds.length, speed: gain("metres") / gain("seconds") };
}
