import { isAutomatic } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { Avatar, FlockEnvironment } from "../models/model.ts";
import { applyLeaders } from "./following.ts";
import type { Kernel } from "./kernel.ts";

/** The push right beside a predator, as a share of the birds' top speed. */
const FRIGHT = 0.3;
/** Within this share of a predator's full reach from a soft edge, birds flee along the edge. */
const BORDER = 0.5;
/** Birds that can dodge do so within this share of its reach. */
const STARTLE = 0.5;
/** A predator strikes at a bird within this share of its reach. */
const STRIKE_REACH = 0.2;
/** This many other birds in sight halve a strike's chance: a crowd confuses the predator. */
export const CONFUSION = 6;
const LEAST_CHANCE = 0.12;
const REST_AFTER_MISS = 10;
/** The share of the gap to the birds' height that an avatar closes each tick. */
const CLIMB = 0.2;

export interface Strike {
  predator: Avatar;
  /** An index in sorted order. */
  prey: number;
  /** How many birds the predator has in sight, its prey included. */
  crowd: number;
}

/** Adds up what the waypoint, obstacles and avatars do to sorted birds. Changes nothing that lasts. */
export function applyInfluences(kernel: Kernel, environment: FlockEnvironment): Strike[] {
  const { stage, obstacles, avatars, shares, paced } = environment;
  const { run } = kernel;
  const { predator } = stage.avatars;
  if (stage.waypoint) {
    const [x, y, z = (stage.world.depth ?? 0) / 2] = stage.waypoint.position;
    run.drawTowards(x, y, z, stage.waypoint.strength);
  }
  for (const { x, y, radius, scale = 1 } of obstacles) run.repel(x, y, radius, scale);

  applyLeaders(kernel, environment);
  const border = stage.edges === "soft" ? predator.reach * BORDER : 0;
  const strikes: Strike[] = [];
  for (const avatar of avatars) {
    const { role, slot, x, y, z } = avatar;
    if (role !== "predator") continue;
    // A scenario's own predators are part of the model. They share nothing, and only a room, where people
    // watch, keeps their prey in sight.
    const share = isAutomatic(slot) ? 1 : shares.predator;
    const reach = predator.reach * share;
    const prey = run.scare(x, y, z, reach, FRIGHT * share, isAutomatic(slot) && !paced ? 0 : border);
    run.startle?.(x, y, z, STARTLE * reach);
    if (prey >= 0 && avatar.rest === 0 && kernel.get("preyDistance") < STRIKE_REACH * reach) {
      strikes.push({ predator: avatar, prey, crowd: kernel.get("crowd") });
    }
  }
  return strikes;
}

/** Decides a strike. A miss costs the predator a moment, or a crowd would simply offer it more tries. */
export function lands({ predator, crowd }: Strike, { random }: FlockEnvironment): boolean {
  if (random.next() < Math.max(CONFUSION / (CONFUSION + crowd - 1), LEAST_CHANCE)) return true;
  predator.rest = REST_AFTER_MISS;
  return false;
}

export function keepAvatarsLevel({ run }: Kernel, { stage, avatars }: FlockEnvironment): void {
  const { depth } = stage.world;
  if (depth === undefined) return;
  for (const avatar of avatars) {
    const { x, y, z, role } = avatar;
    if (role === "bird") continue;
    const level = run.heightNear(x, y, z, stage.avatars[role].reach);
    avatar.z = clamp(z + (level - z) * CLIMB, 0, depth);
  }
}
