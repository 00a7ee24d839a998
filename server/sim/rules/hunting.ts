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

/** Points each automatic predator at a bird of the sorted flock, as a person would with a finger. Only `hunting` of them hunt. */
export function aimPredators(kernel: Kernel, { stage, avatars }: FlockEnvironment, hunting = Infinity): void {
  const { speed, reach } = stage.avatars.predator;
  for (let at = avatars.length - 1; at >= 0 && isAutomatic(avatars[at].slot); at--) {
    const predator = avatars[at];
    const { x, y, z } = predator;
    if (avatars.length - at > hunting) {
      predator.target = { x, y };
      predator.rest = Math.max(predator.rest, IDLE_REST);
      continue;
    }
    const prey = kernel.run.choosePrey(
      x,
      y,
      z,
      RANGE * reach,
      CONFUSION,
      STRIKE_TICKS * speed,
      avatars.length - 1 - at,
    );
    if (prey < 0) continue;
    const [preyX, preyY] = kernel.vector("position").map((column) => column[prey]);
    const [vx, vy] = kernel.vector("velocity").map((column) => column[prey]);
    const lead = Math.min(Math.hypot(preyX - x, preyY - y) / speed, LONGEST_LEAD);
    const [dx, dy] = [preyX + vx * lead - x, preyY + vy * lead - y];
    const stretch = (FOLLOW_THROUGH * speed) / (Math.hypot(dx, dy) || 1);
    predator.target = { x: x + dx * stretch, y: y + dy * stretch };
  }
}
