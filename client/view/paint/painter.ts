import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { ShapeList } from "./shape-list.ts";

/** Puts marks on the screen. Positions are CSS pixels and colours are 0xRRGGBB. */
export interface Painter {
  /** A shape centred on x, y, with its own x axis along u and its y axis along v. */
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
  ): void;
  /** The first so many of a list. */
  shapes(list: ShapeList, count: number): void;
  line(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    width: number,
    rgb: number,
    alpha: number,
    endAlpha?: number,
  ): void;
  /** A convex patch that fades from its side a-b to its side c-d. */
  patch(a: Point, b: Point, c: Point, d: Point, rgb: number, alpha: number, endAlpha?: number): void;
}
