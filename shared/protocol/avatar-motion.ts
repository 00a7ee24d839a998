import { clamp } from "../maths.ts";
import type { PowerRole, Stage } from "./stage.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Disc extends Point {
  radius: number;
}

export interface AvatarMotion extends Point {
  vx: number;
  vy: number;
}

/** The share of the gap to the wanted velocity that an avatar closes each tick. */
const AGILITY = 0.22;
/** An avatar starts to brake this many ticks from its target, so it arrives without overshooting. */
const BRAKING_TICKS = 7;

/** Advances an avatar by one tick. The server and a client's prediction both call this. */
export function moveAvatar(
  avatar: AvatarMotion,
  role: PowerRole,
  target: Point,
  stage: Stage,
  obstacles: Iterable<Disc>,
): void {
  const dx = target.x - avatar.x;
  const dy = target.y - avatar.y;
  const distance = Math.sqrt(dx * dx + dy * dy);
  const wanted = Math.min(stage.avatars[role].speed, distance / BRAKING_TICKS);
  const scale = distance > 0 ? wanted / distance : 0;
  avatar.vx += (dx * scale - avatar.vx) * AGILITY;
  avatar.vy += (dy * scale - avatar.vy) * AGILITY;
  avatar.x += avatar.vx;
  avatar.y += avatar.vy;
  for (const obstacle of obstacles) slideRound(avatar, obstacle);
  avatar.x = clamp(avatar.x, 0, stage.world.width);
  avatar.y = clamp(avatar.y, 0, stage.world.height);
}

function slideRound(avatar: AvatarMotion, { x, y, radius }: Disc): void {
  const dx = avatar.x - x;
  const dy = avatar.y - y;
  if (dx * dx + dy * dy >= radius * radius) return;
  // The slight turn keeps an avatar that aims dead at the centre from stalling there.
  const angle = Math.atan2(dy, dx) + 0.01;
  avatar.x = x + Math.cos(angle) * radius;
  avatar.y = y + Math.sin(angle) * radius;
}
