import { AvatarTag } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Point3, Projection } from "../camera/projection.ts";
import { easing } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";
import { drawStar, GOLD, waypointPlace } from "./waypoint.ts";

const WHITE = 0xffffff;
const SAMPLES = 200;
/** The flock is off the screen when fewer than this many birds are on it, and under this share of them. */
const FEW = { birds: 12, share: 0.1 };
const FADE_MS = 350;
/** Places of the three birds on the flock's pointer, along and across it. */
const SKEIN = [
  [0.36, 0],
  [-0.22, 0.38],
  [-0.22, -0.38],
];

/** A place near the screen's edge, and the unit direction in which it points. */
export interface Pointer extends Point {
  right: number;
  down: number;
}

function badgeRadius({ width, height }: Projection): number {
  return clamp(Math.min(width, height) / 34, 18, 40);
}

/** Pointers run round an ellipse, which keeps them from under the controls in the page's corners. */
export function pointerTo(projection: Projection, { x, y, z }: Point3): Pointer | undefined {
  if (projection.sees(x, y, z, 0)) return undefined;
  const [middleX, middleY] = [projection.width / 2, projection.height / 2];
  const radius = badgeRadius(projection);
  const across = Math.max(middleX - radius * 2, middleX / 2);
  const along = Math.max(middleY - radius * 2 - 76, middleY / 2);
  const [dx, dy] = [projection.x - middleX, projection.y - middleY];
  const [distance, beyond] = [Math.hypot(dx, dy), Math.hypot(dx / across, dy / along)];
  if (distance === 0) return undefined;
  return { x: middleX + dx / beyond, y: middleY + dy / beyond, right: dx / distance, down: dy / distance };
}

/** Where to look for the flock, if it is off the screen: the unseen bird nearest to its middle. */
export function lostFlock(state: ViewState, birdsOnScreen: number): Point3 | undefined {
  if (state.sight || birdsOnScreen >= FEW.birds) return undefined;
  const { birds, camera } = state;
  const stride = Math.ceil(birds.bodies.count / SAMPLES);
  const sample: Point3[] = [];
  for (let bird = 0; bird < birds.bodies.count; bird += stride) {
    const at = birds.position(bird);
    if (at) sample.push(at);
  }
  if (birdsOnScreen >= sample.length * stride * FEW.share) return undefined;
  const mean = (axis: "x" | "y"): number => sample.reduce((sum, at) => sum + at[axis], 0) / sample.length;
  const middle = state.biggestFlock ?? { x: mean("x"), y: mean("y") };
  const away = ({ x, y }: Point): number => Math.hypot(x - middle.x, y - middle.y);
  const unseen = sample.filter(({ x, y, z }) => !camera.projection.sees(x, y, z, 0));
  return unseen.length > 0 ? unseen.reduce((best, at) => (away(at) < away(best) ? at : best)) : undefined;
}

/** Points to the flock, to this person's avatar and to where they are sent, while they are off the screen. */
export class Pointers {
  private flock?: Point3;
  private opacity = 0;

  draw(pen: Pen, state: ViewState, birdsOnScreen: number): void {
    drawWaypointPointer(pen, state);
    if (state.sight) return;
    const { me, myAvatar, theme } = state;
    const { projection } = pen;
    const mine = myAvatar && pointerTo(projection, myAvatar);
    const flock = this.follow(state, birdsOnScreen) && pointerTo(projection, this.flock as Point3);
    if (flock) {
      // It steps inwards where both point the same way.
      const radius = badgeRadius(projection);
      const step = mine ? Math.max(radius * 3 - Math.hypot(mine.x - flock.x, mine.y - flock.y), 0) : 0;
      const at = { ...flock, x: flock.x - flock.right * step, y: flock.y - flock.down * step };
      drawBadge(pen, at, theme.solid, WHITE, this.opacity * 0.9);
      for (const [along, across] of SKEIN) drawEmblem(pen, at, 0, along, across, 0.42, WHITE, this.opacity);
    }
    if (!me || !mine) return;
    const tag = state.avatars.bodies.tag[me.slot];
    const shape = tag === AvatarTag.bird ? 0 : tag === AvatarTag.leader ? Shape.LEADER : Shape.PREDATOR;
    drawBadge(pen, mine, hueRgb(me.hue), WHITE, 1);
    drawEmblem(pen, mine, shape, 0, 0, 0.85, theme.solid, 1);
  }

  /** Says whether the flock's pointer shows at all. */
  private follow(state: ViewState, birdsOnScreen: number): boolean {
    const lost = lostFlock(state, birdsOnScreen);
    const share = easing(state.elapsed, FADE_MS);
    this.opacity += ((lost ? 1 : 0) - this.opacity) * share;
    if (lost) {
      this.flock ??= lost;
      for (const axis of ["x", "y", "z"] as const)
        this.flock[axis] += (lost[axis] - this.flock[axis]) * share;
    } else if (this.opacity < 0.02) this.flock = undefined;
    return this.flock !== undefined;
  }
}

function drawWaypointPointer(pen: Pen, state: ViewState): void {
  const place = state.model.waypoint?.pointer && waypointPlace(state);
  const at = place && pointerTo(pen.projection, place);
  if (!at) return;
  drawBadge(pen, at, state.theme.solid, GOLD, 1);
  drawStar(pen, at, badgeRadius(pen.projection) * 0.72, GOLD);
}

function drawBadge(pen: Pen, at: Pointer, rgb: number, rim: number, alpha: number): void {
  const radius = badgeRadius(pen.projection);
  drawEmblem(pen, at, Shape.ARROWHEAD, 1.32, 0, 0.68, rgb, alpha);
  drawEmblem(pen, at, Shape.ARROWHEAD, 1.32, 0, 0.48, rim, alpha);
  pen.spot(Shape.DISC, at, radius, rgb, alpha);
  pen.spot(Shape.RING, at, radius, rim, alpha);
}

/** A shape that faces the way of a pointer. Its place and size are in the badge's radii. */
function drawEmblem(
  { painter, projection }: Pen,
  { x, y, right, down }: Pointer,
  shape: number,
  along: number,
  across: number,
  size: number,
  rgb: number,
  alpha: number,
): void {
  const radius = badgeRadius(projection);
  const [ux, uy] = [right * radius, down * radius];
  const [atX, atY] = [x + ux * along - uy * across, y + uy * along + ux * across];
  painter.shape(shape, atX, atY, ux * size, uy * size, -uy * size, ux * size, rgb, alpha);
}
