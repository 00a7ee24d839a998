/** Few enough to stay in the processor's cache between being listed and being painted. */
const CAPACITY = 512;

type Mark = [
  shape: number,
  x: number,
  y: number,
  ux: number,
  uy: number,
  vx: number,
  vy: number,
  rgb: number,
  alpha: number,
];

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

  /** For a painter that has no faster way. */
  forEach(count: number, paint: (...mark: Mark) => void): void {
    for (let i = 0; i < count; i++) {
      const [x, y, ux, uy, vx, vy] = this.places.subarray(6 * i);
      paint(this.shapes[i], x, y, ux, uy, vx, vy, this.colours[i] & 0xffffff, (this.colours[i] >>> 24) / 255);
    }
  }
}
