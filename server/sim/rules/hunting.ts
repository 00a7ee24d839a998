import { isAutomatic } from "../../../shared/codec/frame.ts";
import type { FlockEnvironment } from "../models/model.ts";
import { CONFUSION } from "./influences.ts";
import type { Kernel } from "./kernel.ts";

/** A predator looks for prey this many of its reaches away. */
const RANGE = 2.5;
/** About how long a strike takes, with the rest after a miss and the chase to get close again. */
const STRIKE_TICKS = 30;
/** It aims where its prey will be, at most this many ticks from now. */
const LONGEST_LEAD = 12;
/** Its target is this many ticks' flight away, since an avatar brakes for a nearer one. */
const FOLLOW_THROUGH = 8;
/** Enough rest to outlast the countdown of the next tick, so that an idle predator never strikes. */
const IDLE_REST = 2;

/** In ticks: how long a predator flies away from its prey, and how long it then hunts again. */
export interface Passes {
  away: number;
  hunting: number;
}

/** Ids say nothing of where birds are, so this one is likely to be in a big flock, and no straggler. */
function preyOfPass(kernel: Kernel, pass: number): number {
  const ids = kernel.integers("id");
  return ids.indexOf(pass % ids.length);
}

/** Points each automatic predator at a bird of the sorted flock, as a person would with a finger. Only `hunting` of them hunt. */
export function aimPredators(
  kernel: Kernel,
  { stage, avatars, tick }: FlockEnvironment,
  hunting = Infinity,
  passes?: Passes,
): void {
  const withdraws = passes && tick % (passes.away + passes.hunting) < passes.away;
  const { speed, reach } = stage.avatars.predator;
  for (let at = avatars.length - 1; at >= 0 && isAutomatic(avatars[at].slot); at--) {
    const predator = avatars[at];
    const { x, y, z } = predator;
    if (avatars.length - at > hunting) {
      predator.target = { x, y };
      predator.rest = Math.max(predator.rest, IDLE_REST);
      continue;
    }
    const rivals = avatars.length - 1 - at;
    const prey = passes
      ? preyOfPass(kernel, Math.floor(tick / (passes.away + passes.hunting)) + rivals)
      : kernel.run.choosePrey(x, y, z, RANGE * reach, CONFUSION, STRIKE_TICKS * speed, rivals);
    if (prey < 0) continue;
    const [preyX, preyY] = kernel.vector("position").map((column) => column[prey]);
    const [vx, vy] = kernel.vector("velocity").map((column) => column[prey]);
    const lead = Math.min(Math.hypot(preyX - x, preyY - y) / speed, LONGEST_LEAD);
    const [dx, dy] = [preyX + vx * lead - x, preyY + vy * lead - y];
    const stretch = ((withdraws ? -1 : 1) * FOLLOW_THROUGH * speed) / (Math.hypot(dx, dy) || 1);
    predator.target = { x: x + dx * stretch, y: y + dy * stretch };
  }
}
