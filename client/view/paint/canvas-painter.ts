import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { cssColour } from "../palette.ts";
import type { Painter } from "./painter.ts";
import type { ShapeList } from "./shape-list.ts";
import { createShapeDrawer } from "./shapes.ts";

/** For browsers without WebGL. A mark that fades is drawn at its mean opacity. */
export class CanvasPainter implements Painter {
  private ratio = 1;
  private readonly context: CanvasRenderingContext2D;
  private readonly drawShape: (shape: number, colour: string) => void;

  constructor(context: CanvasRenderingContext2D) {
    this.context = context;
    this.drawShape = createShapeDrawer(context);
  }

  paint(ratio: number, draw: (painter: Painter) => void): void {
    this.ratio = ratio;
    this.context.save();
    draw(this);
    this.context.restore();
  }

  shape(
    shape: number,
    x: number,
    y: number,
    ux: number,
    uy: number,
    vx: number,
    vy: number,
    rgb: number,
    alpha: number,
  ): void {
    const { context, ratio } = this;
    context.setTransform(ux * ratio, uy * ratio, vx * ratio, vy * ratio, x * ratio, y * ratio);
    context.globalAlpha = alpha;
    this.drawShape(shape, cssColour(rgb));
  }

  shapes(list: ShapeList, count: number): void {
    list.forEach(count, (...mark) => this.shape(...mark));
  }

  line(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    width: number,
    rgb: number,
    alpha: number,
    endAlpha = alpha,
  ): void {
    const context = this.begin((alpha + endAlpha) / 2);
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    context.lineWidth = width;
    context.strokeStyle = cssColour(rgb);
    context.stroke();
  }

  patch(a: Point, b: Point, c: Point, d: Point, rgb: number, alpha: number, endAlpha = alpha): void {
    const context = this.begin((alpha + endAlpha) / 2);
    for (const { x, y } of [a, b, c, d]) context.lineTo(x, y);
    context.fillStyle = cssColour(rgb);
    context.fill();
  }

  private begin(alpha: number): CanvasRenderingContext2D {
    const { context, ratio } = this;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.globalAlpha = alpha;
    context.beginPath();
    return context;
  }
}
