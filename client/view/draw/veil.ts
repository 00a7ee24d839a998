import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { mixRgb, ramp, TURN } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import type { Sight } from "../sight.ts";
import type { Theme } from "../themes.ts";
import type { Pen } from "./pen.ts";

const SEGMENTS = 56;
const BANDS = 8;
/** The veil thickens from this share of the vision's radius, and over these last radians of its cone. */
const CLEAR = 0.76;
const SOFT_SIDE = 0.3;
/** In 3D the blind spot is a cone, and birds above and below it still show. */
const DEEP_BLIND_SPOT = 0.4;

/** Covers whatever has been drawn outside a bird's vision. */
export function drawVeil(pen: Pen, { eye, heading, radius, halfAngle }: Sight, theme: Theme): void {
  const { painter, projection } = pen;
  const centre = pen.pixel(eye) ?? { x: 0, y: 0 };
  const rim = radius * projection.pixelsPerUnit;
  const far = Math.hypot(projection.width, projection.height) + Math.hypot(centre.x, centre.y);
  const dark = theme.lightness > 0.5;
  const rgb = dark ? theme.solid : mixRgb(theme.solid, theme.cloudShade, 0.1);
  const at = (angle: number, distance: number): Point => ({
    x: centre.x + Math.cos(angle) * distance,
    y: centre.y + Math.sin(angle) * distance,
  });
  // A night sky, or water, would be hardly brighter than the veil.
  if (dark) pen.spot(Shape.GLOW, centre, rim * 2.4, mixRgb(theme.mist, 0x7fa0e8, 0.7), 0.42);
  else if (projection.perspective) pen.spot(Shape.GLOW, centre, rim * 2.4, theme.cloudLight, 0.85);
  const step = TURN / SEGMENTS;
  for (let segment = 0; segment < SEGMENTS; segment++) {
    const [from, to] = [segment * step, (segment + 1) * step];
    for (let band = 0; band < BANDS; band++) {
      const [inner, outer] = [band, band + 1].map((edge) => rim * (CLEAR + ((1 - CLEAR) * edge) / BANDS));
      const [thin, thick] = [ramp(band, 0, BANDS), ramp(band + 1, 0, BANDS)];
      painter.patch(at(from, inner), at(to, inner), at(to, outer), at(from, outer), rgb, thin, thick);
    }
    // The overlap closes the seams that a canvas leaves between patches.
    const beyond = to + step / 8;
    painter.patch(at(from, rim - 1), at(beyond, rim - 1), at(beyond, far), at(from, far), rgb, 1);
  }
  if (halfAngle >= TURN / 2) return;
  const ahead = Math.atan2(
    projection.downward(heading.x, heading.y, heading.z),
    projection.rightward(heading.x, heading.y),
  );
  const most = projection.perspective ? DEEP_BLIND_SPOT : 1;
  const wedge = (from: number, to: number, alpha: number, endAlpha: number): void =>
    painter.patch(centre, at(from, rim * 1.2), at(to, rim * 1.2), centre, rgb, alpha * most, endAlpha * most);
  const soft = Math.min(SOFT_SIDE, halfAngle / 2);
  for (const side of [-1, 1]) {
    for (let band = 0; band < BANDS * 2; band++) {
      const [from, to] = [band, band + 1].map(
        (edge) => ahead + side * (halfAngle - soft * (1 - edge / BANDS / 2)),
      );
      const alpha = ramp(band + 0.5, 0, BANDS * 2);
      wedge(from, to, alpha, alpha);
    }
  }
  const blind = TURN - 2 * halfAngle;
  const parts = Math.ceil(blind);
  for (let part = 0; part < parts; part++) {
    const from = ahead + halfAngle + (blind * part) / parts;
    wedge(from - (part > 0 && most === 1 ? 0.1 : 0), from + blind / parts, 1, 1);
  }
}
