import { clamp } from "../../../shared/maths.ts";
import type { PlacedLabel } from "../labels/layout.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { Theme } from "../themes.ts";
import type { Pen } from "./pen.ts";

/** What lies under the lettering: a bold label's plate, and a thread to a label that stands apart. */
export function drawLabelPlates(pen: Pen, labels: PlacedLabel[], theme: Theme): void {
  for (const { x, y, left, top, width, height, clearance, hue, bold, opacity } of labels) {
    const [endX, endY] = [clamp(x, left, left + width), clamp(y, top, top + height)];
    const length = Math.hypot(endX - x, endY - y);
    if (length > clearance + 4) {
      const start = (clearance - 3) / length;
      const [fromX, fromY] = [x + (endX - x) * start, y + (endY - y) * start];
      const rgb = hueRgb(hue, 0.7, theme.lightness);
      pen.painter.line(fromX, fromY, endX, endY, bold ? 2 : 1, rgb, opacity * (bold ? 1 : 0.6));
    }
    if (!bold) continue;
    const radius = height / 2;
    const [from, to, bottom] = [left + radius, left + width - radius, top + height];
    const rgb = hueRgb(hue);
    for (const end of [from, to]) pen.spot(Shape.DISC, { x: end, y: top + radius }, radius, rgb, 1);
    pen.painter.patch(
      { x: from, y: top },
      { x: to, y: top },
      { x: to, y: bottom },
      { x: from, y: bottom },
      rgb,
      1,
    );
  }
}
