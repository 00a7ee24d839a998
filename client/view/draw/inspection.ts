import type { Inspection } from "../../../shared/protocol/readings.ts";
import { easing, shortest, TURN } from "../maths.ts";
import { wrapSizes } from "../motion/poses.ts";
import { Shape } from "../paint/shapes.ts";
import { RULE_COLOURS } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import { markRadius } from "./avatars.ts";
import { birdHalfSize } from "./birds.ts";
import type { Arc, Pen } from "./pen.ts";

/** The strongest pull's arrow, in pixels. The others are in proportion. */
const LONGEST_ARROW = 72;
/** The arrow on one's own bird shows its heading after the rules have pulled for this many ticks. */
const TICKS_AHEAD = 8;
const ARROW_MS = 160;

/** A spotlight on the biggest flock, while the camera watches it. */
export function drawWatched(pen: Pen, { camera, biggestFlock: flock, theme, sight }: ViewState): void {
  if (camera.mode !== "watch-flock" || !flock || sight) return;
  pen.fan(flock, flock.radius, 0xffffff, 0.02, 0.12);
  pen.ring(flock, flock.radius, { rgb: theme.ink, alpha: 0.7, width: 2, dashed: true });
}

/** Under the birds: what the inspected one can see, and a thread to each that it heeds. */
export function drawVision(pen: Pen, state: ViewState, { bird, neighbours }: Inspection): void {
  const [poses, index] = state.findBird(bird);
  const at = poses.position(index);
  if (!at) return;
  const { stage } = state.model;
  const { ink } = state.theme;
  const { vx, vy } = poses.bodies;
  const arc: Arc = {
    heading: Math.atan2(vy[index], vx[index]),
    span: ((stage.visionCone ?? 360) / 360) * TURN,
  };
  // Somebody who is flying needs a lighter picture than somebody who is studying.
  const flying = state.isMyBird(bird);
  const showsVision = !flying && !stage.display?.hide?.includes("vision");
  if (showsVision) {
    pen.fan(at, stage.vision, ink, 0.04, 0.16, arc);
    pen.ring(at, stage.vision, { rgb: ink, alpha: 0.7, width: 1.5 }, arc);
  }
  if (showsVision && stage.world.depth && !stage.visionCone && pen.projection.project(at.x, at.y, at.z)) {
    pen.spot(Shape.DISC, pen.projection, stage.vision * pen.projection.pixelsPerUnit, 0xffffff, 0.22);
  }
  const [width, height, depth] = wrapSizes(stage);
  const halo = birdHalfSize(state) * 1.1;
  for (const neighbour of neighbours) {
    const other = state.birdPosition(neighbour);
    const seen = other ? (state.sight?.opacity(other.x, other.y, other.z) ?? 1) : 0;
    if (!other || seen === 0) continue;
    const near = {
      x: at.x + shortest(other.x - at.x, width),
      y: at.y + shortest(other.y - at.y, height),
      z: at.z + shortest(other.z - at.z, depth),
    };
    pen.line(at, near, { rgb: ink, alpha: 0.15 * seen, width: 1.2 }, (flying ? 0.4 : 0.55) * seen);
    const pixel = pen.pixel(state.sight ? near : other);
    if (pixel) pen.spot(Shape.GLOW, pixel, halo * 1.5, 0xffffff, (flying ? 0.22 : 0.6) * seen);
  }
}

/** Over one's own bird: a single arrow for where the rules would steer it. */
export class RulesArrow {
  private angle?: number;

  draw(pen: Pen, state: ViewState, { pulls, velocity }: Inspection): void {
    const { projection } = pen;
    const { me, myAvatar, theme } = state;
    const centre = myAvatar && pen.pixel(myAvatar);
    if (!me || !centre) return;
    const [x, y, z] = [0, 1, 2].map((axis) =>
      Object.values(pulls).reduce((sum, pull) => sum + (pull[axis] ?? 0) * TICKS_AHEAD, velocity[axis] ?? 0),
    );
    const wanted = Math.atan2(projection.downward(x, y, z), projection.rightward(x, y));
    const before = this.angle ?? wanted;
    const angle = before + shortest(wanted - before, TURN) * easing(state.elapsed, ARROW_MS);
    this.angle = angle;
    const halo = markRadius(state, me.slot) + 5;
    const [from, to] = [halo, halo + 30].map((pixels) => ({
      x: centre.x + Math.cos(angle) * pixels,
      y: centre.y + Math.sin(angle) * pixels,
    }));
    pen.arrow(from, to, { rgb: theme.solid, alpha: 0.85, width: 6 });
    pen.arrow(from, to, { rgb: 0xffffff, alpha: 1, width: 3.5 });
  }
}

/** Over the birds: an arrow for each rule. */
export function drawPulls(pen: Pen, state: ViewState, { bird, pulls }: Inspection): void {
  const { projection } = pen;
  const at = state.birdPosition(bird);
  const centre = at && pen.pixel(at);
  if (!centre) return;
  const halo = Math.min(birdHalfSize(state) * 1.4, 40) + 2;
  pen.spot(Shape.RING, centre, halo, state.theme.ink, 1);
  const strongest = Math.max(...Object.values(pulls).map((pull) => Math.hypot(...pull)));
  for (const [rule, colour] of Object.entries(RULE_COLOURS)) {
    const [x, y, z = 0] = pulls[rule as keyof typeof pulls];
    const [right, down] = [projection.rightward(x, y), projection.downward(x, y, z)];
    const size = Math.hypot(right, down);
    if (!(size > strongest / 200)) continue;
    const along = (pixels: number) => ({
      x: centre.x + (right / size) * pixels,
      y: centre.y + (down / size) * pixels,
    });
    const [from, to] = [along(halo), along(halo + 6 + (size / strongest) * LONGEST_ARROW)];
    pen.arrow(from, to, { rgb: state.theme.solid, alpha: 0.85, width: 5.5 });
    pen.arrow(from, to, { rgb: Number.parseInt(colour.slice(1), 16), alpha: 1, width: 3.5 });
  }
}
