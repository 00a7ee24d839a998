/** Few enough to stay in the processor's cache between being listed and being painted. */
const CAPACITY = 512;

/**
 * Shapes that wait to be painted together. A call for each of many thousand birds would cost more than the
 * rest of the bird.
 */
export class ShapeList {
  readonly shapes = new Uint8Array(CAPACITY);
  /** Six numbers each, as `Painter.shape` takes them: x, y, ux, uy, vx and vy. */
  readonly places = new Float32Array(6 * CAPACITY);
  /** As 0xAARRGGBB. */
  readonly colours = new Int32Array(CAPACITY);
}
