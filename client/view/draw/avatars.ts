import { AvatarTag, isAutomatic } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import { mixRgb, ramp } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import { Attitude } from "./attitude.ts";
import { birdHalfSize } from "./birds.ts";
import type { Pen } from "./pen.ts";

const WHITE = 0xffffff;
const HAWK_HUE = 12;

/** Among starlings, a scenario's own predator is a plain silhouette as they are. */
export function isFalcon({ model }: ViewState, slot: number): boolean {
  return isAutomatic(slot) && model.stage.display?.bird === "starling";
}

/** How far an avatar and its marks reach on the screen, in pixels. In a crowd, others are little more than birds. */
export function markRadius(state: ViewState, slot: number): number {
  const screen = Math.min(state.camera.projection.width, state.camera.projection.height);
  const bird = birdHalfSize(state);
  const mine = slot === state.me?.slot;
  if (state.avatars.bodies.tag[slot] === AvatarTag.bird)
    return mine ? Math.max(bird * 1.25, 18) : bird * 1.2 + 4;
  const full = Math.max(clamp(bird * 2.6, screen / 36, screen / 22), 20, bird * 1.3);
  if (mine) return full * 1.3;
  if (isAutomatic(slot)) return isFalcon(state, slot) ? Math.max(bird * 3.5, 9) : full * 0.8;
  return bird * 1.15 + (full - bird * 1.15) * state.prominence.avatars ** 1.15;
}

/** Under the birds: other people's glows and the rings round their birds, and my glow, reach and aim. */
export function drawAvatarMarks(pen: Pen, state: ViewState): void {
  const { projection } = pen;
  const { avatars, prominence, theme, me } = state;
  const { count, x, y, z, tag } = avatars.bodies;
  const glow = 0.3 * ramp(prominence.avatars, 0.4, 1);
  // Somebody who plays by a shared screen has only this ring to go by.
  const ring = me ? 0.4 * prominence.birds : 0.9 * prominence.birds ** 0.7;
  for (let slot = 0; slot < count && !isAutomatic(slot); slot++) {
    const bird = tag[slot] === AvatarTag.bird;
    if (tag[slot] === AvatarTag.ABSENT || slot === me?.slot || (!bird && glow === 0)) continue;
    const seen = state.visibility(x[slot], y[slot], z[slot], 40);
    if (seen === 0) continue;
    const radius = markRadius(state, slot);
    const hue = state.hueOf(slot);
    if (bird)
      pen.spot(Shape.HOOP, projection, radius, hueRgb(hue, 0.9, (theme.lightness + 0.55) / 2), ring * seen);
    else pen.spot(Shape.GLOW, projection, radius * 1.7, hueRgb(hue), glow * seen);
  }
  drawMyAim(pen, state);
}

function drawMyAim(pen: Pen, state: ViewState): void {
  const { projection } = pen;
  const { me, myAvatar: at, theme, reach } = state;
  const { target } = state.steering;
  if (!me || !at) return;
  const rgb = hueRgb(me.hue, 0.9, theme.lightness);
  const radius = markRadius(state, me.slot);
  if (projection.sees(at.x, at.y, at.z, radius))
    pen.spot(Shape.GLOW, projection, radius * 2, hueRgb(me.hue), me.role === "bird" ? 0.28 : 0.6);
  if (reach > 0) pen.ring(at, reach, { rgb, alpha: 0.55, width: 1.5, dashed: true });
  if (projection.perspective > 0 && !state.sight)
    pen.line(at, { ...at, z: state.ground }, { rgb: theme.ink, alpha: 0.35, width: 1.5 }, 0);
  if (!target || Math.hypot(target.x - at.x, target.y - at.y) * projection.scale <= radius) return;
  const goal = { ...target, z: at.z };
  pen.line(at, goal, { rgb, alpha: 0, width: 2 }, 0.6);
  pen.ring(goal, 7 / projection.scale, { rgb: state.sight ? WHITE : theme.ink, alpha: 0.9, width: 2 });
}

/** Over the birds: the leaders and predators, and last of all mine with its halo. */
export function drawAvatars(pen: Pen, state: ViewState): void {
  const { me, myAvatar: at, avatars } = state;
  for (let slot = 0; slot < avatars.bodies.count; slot++)
    if (avatars.has(slot) && slot !== me?.slot) drawAvatar(pen, state, slot);
  if (!me || !at) return;
  drawAvatar(pen, state, me.slot);
  const pulse = state.reducedMotion ? 1 : 1 + 0.04 * Math.sin(state.now / 260);
  const radius = markRadius(state, me.slot) * pulse;
  const centre = pen.projection.sees(at.x, at.y, at.z, radius) && pen.pixel(at);
  if (!centre) return;
  pen.circle(centre, radius + 1, { rgb: state.theme.solid, alpha: 0.45, width: 7 });
  pen.circle(centre, radius + 2.2, { rgb: hueRgb(me.hue), alpha: 1, width: 2.6 });
  pen.circle(centre, radius, { rgb: WHITE, alpha: 1, width: 2 });
}

function drawAvatar(pen: Pen, state: ViewState, slot: number): void {
  const { projection, painter } = pen;
  const { avatars, theme } = state;
  const { x, y, z, tag } = avatars.bodies;
  if (tag[slot] === AvatarTag.bird) return;
  const mine = slot === state.me?.slot;
  const half = markRadius(state, slot) * (mine ? 0.92 : 1);
  const seen = state.visibility(x[slot], y[slot], z[slot], half);
  if (seen === 0) return;
  const hunts = tag[slot] === AvatarTag.predator;
  const prominence = mine || isAutomatic(slot) ? 1 : state.prominence.avatars;
  const colour = hueRgb(isAutomatic(slot) ? HAWK_HUE : state.hueOf(slot));
  const vivid = ramp(prominence, -0.25, 0.75);
  const size = half * clamp(projection.pixelsPerUnit / projection.scale, 0.9, mine ? 1 : 1.3);
  const spread = state.reducedMotion ? 1 : 0.92 + 0.08 * Math.sin(state.tick * (hunts ? 0.2 : 0.4) + slot);
  const attitude = new Attitude(0.85);
  attitude.face(projection, avatars, slot, 0.34);
  const alpha = seen * (state.people.get(slot)?.connected === false ? 0.45 : 1);
  const paint = (shape: number, rgb: number, opacity: number): void =>
    attitude.paint(painter, shape, projection.x, projection.y, size, rgb, alpha * opacity, spread);
  if (isFalcon(state, slot)) paint(Shape.PREDATOR, theme.plain, 1);
  else if (hunts) {
    paint(Shape.PREDATOR_OUTLINE, mixRgb(theme.plain, colour, 0.4 + 0.6 * vivid), 0.15 + 0.85 * vivid);
    paint(Shape.PREDATOR, theme.solid, 0.6 + 0.4 * vivid);
  } else {
    paint(Shape.LEADER_OUTLINE, mine ? WHITE : theme.solid, vivid);
    paint(Shape.LEADER, mixRgb(theme.plain, colour, vivid), 1);
  }
}
