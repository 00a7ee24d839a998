import type { Inspection } from "../../../shared/protocol/readings.ts";
import { shortest, TURN } from "../maths.ts";
import { wrapSizes } from "../motion/poses.ts";
import { Shape } from "../paint/shapes.ts";
import { RULE_COLOURS } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import { birdHalfSize } from "./birds.ts";
import type { Arc, Pen } from "./pen.ts";

/** The strongest pull's arrow, in pixels. The others are in proportion. */
const LONGEST_ARROW = 72;

/** A spotlight on the biggest flock, while the camera watches it. */
export function drawWatched(pen: Pen, { camera, biggestFlock: flock, theme }: ViewState): void {
  if (camera.mode !== "watch-flock" || !flock) return;
  pen.fan(flock, flock.radius, 0xffffff, 0.02, 0.12);
  pen.ring(flock, flock.radius, { rgb: theme.ink, alpha: 0.7, width: 2, dashed: true });
}

/** Under the birds: what the inspected one can see, and a thread to each that it heeds. */
export function drawVision(pen: Pen, state: ViewState, { bird, neighbours }: Inspection): void {
  const at = state.birds.position(bird);
  if (!at) return;
  const { stage } = state.model;
  const { ink } = state.theme;
  const { vx, vy } = state.birds.bodies;
  const arc: Arc = {
    heading: Math.atan2(vy[bird], vx[bird]),
    span: ((stage.visionCone ?? 360) / 360) * TURN,
  };
  const showsVision = !stage.display?.hide?.includes("vision");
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
    const other = state.birds.position(neighbour);
    if (!other) continue;
    const near = {
      x: at.x + shortest(other.x - at.x, width),
      y: at.y + shortest(other.y - at.y, height),
      z: at.z + shortest(other.z - at.z, depth),
    };
    pen.line(at, near, { rgb: ink, alpha: 0.15, width: 1.2 }, 0.55);
    const pixel = pen.pixel(other);
    if (pixel) pen.spot(Shape.GLOW, pixel, halo * 1.5, 0xffffff, 0.6);
  }
}

/** Over the birds: an arrow for each rule. */
export function drawPulls(pen: Pen, state: ViewState, { bird, pulls }: Inspection): void {
  const { projection } = pen;
  const at = state.birds.position(bird);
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
