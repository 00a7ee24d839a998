import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Point3, Projection } from "../camera/projection.ts";
import { TURN } from "../maths.ts";
import type { Painter } from "../paint/painter.ts";
import { DISC_RADIUS, Shape } from "../paint/shapes.ts";

interface Stroke {
  rgb: number;
  alpha: number;
  width: number;
  dashed?: boolean;
}

/** Part of a circle: `span` radians centred on `heading`. */
export interface Arc {
  heading: number;
  span: number;
}

const FULL_CIRCLE: Arc = { heading: 0, span: TURN };

/** Draws figures that lie in the world, with strokes as wide in pixels at any zoom. */
export class Pen {
  readonly painter: Painter;
  readonly projection: Projection;

  constructor(painter: Painter, projection: Projection) {
    this.painter = painter;
    this.projection = projection;
  }

  /** Absent for a point behind the eye. */
  pixel({ x, y, z }: Point3): Point | undefined {
    const { projection } = this;
    return projection.project(x, y, z) ? { x: projection.x, y: projection.y } : undefined;
  }

  /** A round shape that faces the viewer, with its place and radius in pixels. */
  spot(shape: number, { x, y }: Point, radius: number, rgb: number, alpha: number, squash = 1): void {
    const half = radius / DISC_RADIUS;
    this.painter.shape(shape, x, y, half, 0, 0, half * squash, rgb, alpha);
  }

  line(from: Point3, to: Point3, stroke: Stroke, endAlpha = stroke.alpha): void {
    const [a, b] = [this.pixel(from), this.pixel(to)];
    if (a && b) this.painter.line(a.x, a.y, b.x, b.y, stroke.width, stroke.rgb, stroke.alpha, endAlpha);
  }

  /** A level circle. */
  ring(centre: Point3, radius: number, stroke: Stroke, arc = FULL_CIRCLE): void {
    this.trace(this.rim(centre, radius, arc), stroke);
  }

  /** A circle that faces the viewer, with its place and radius in pixels. */
  circle({ x, y }: Point, radius: number, stroke: Stroke): void {
    const steps = Math.ceil(clamp(Math.sqrt(radius) * 6, 16, 160));
    const angles = Array.from({ length: steps + 1 }, (_, step) => (step / steps) * TURN);
    this.trace(
      angles.map((angle) => ({ x: x + Math.cos(angle) * radius, y: y + Math.sin(angle) * radius })),
      stroke,
    );
  }

  private trace(rim: (Point | undefined)[], { rgb, alpha, width, dashed }: Stroke): void {
    for (let i = 1; i < rim.length; i += dashed ? 2 : 1) {
      const [a, b] = [rim[i - 1], rim[i]];
      if (!a || !b) continue;
      // A slight overlap closes the notch between one thick stroke and the next.
      const overlap = 0.3 / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
      this.painter.line(
        a.x,
        a.y,
        b.x + (b.x - a.x) * overlap,
        b.y + (b.y - a.y) * overlap,
        width,
        rgb,
        alpha,
      );
    }
  }

  /** A level disc or sector that fades from its centre to its rim. */
  fan(centre: Point3, radius: number, rgb: number, alpha: number, rimAlpha: number, arc = FULL_CIRCLE): void {
    const middle = this.pixel(centre);
    const rim = this.rim(centre, radius, arc);
    for (let i = 1; i < rim.length; i++) {
      const [a, b] = [rim[i - 1], rim[i]];
      if (middle && a && b) this.painter.patch(middle, middle, a, b, rgb, alpha, rimAlpha);
    }
  }

  /** An arrow between two pixels. */
  arrow(from: Point, to: Point, { rgb, alpha, width }: Stroke): void {
    const head = 4 + width * 1.6;
    const scale = head / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
    const [ux, uy] = [(to.x - from.x) * scale, (to.y - from.y) * scale];
    this.painter.line(from.x, from.y, to.x, to.y, width, rgb, alpha);
    this.painter.shape(Shape.ARROWHEAD, to.x, to.y, ux, uy, -uy, ux, rgb, alpha);
  }

  private rim({ x, y, z }: Point3, radius: number, { heading, span }: Arc): (Point | undefined)[] {
    this.projection.project(x, y, z);
    const steps =
      2 * Math.ceil(clamp(Math.sqrt(radius * this.projection.pixelsPerUnit) * 3, 8, 60) * (span / TURN));
    return Array.from({ length: steps + 1 }, (_, step) => {
      const angle = heading + span * (step / steps - 0.5);
      return this.pixel({ x: x + Math.cos(angle) * radius, y: y + Math.sin(angle) * radius, z });
    });
  }
}
