import type { ViewState } from "../view-state.ts";

const CELL = 10;
/** A larger flock is sampled. */
const MOST_COUNTED = 2000;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How many birds are in each small square of the screen. */
export class BirdGrid {
  private cells = new Uint16Array(0);
  private columns = 0;
  private rows = 0;

  count(state: ViewState): void {
    const { projection } = state.camera;
    this.clear(projection.width, projection.height);
    for (const { count, x, y, z, tag } of [state.birds.bodies, state.avatars.bodies]) {
      const stride = Math.ceil(count / MOST_COUNTED);
      for (let i = 0; i < count; i += stride)
        if (tag[i] > 0 && state.visibility(x[i], y[i], z[i], 0) > 0)
          this.add(projection.x, projection.y, stride);
    }
  }

  clear(width: number, height: number): void {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    if (this.cells.length === this.columns * this.rows) this.cells.fill(0);
    else this.cells = new Uint16Array(this.columns * this.rows);
  }

  add(x: number, y: number, birds = 1): void {
    const column = Math.floor(x / CELL);
    const row = Math.floor(y / CELL);
    if (column < 0 || row < 0 || column >= this.columns || row >= this.rows) return;
    this.cells[row * this.columns + column] += birds;
  }

  /** Counts every square that the box touches. */
  within({ left, top, width, height }: Box): number {
    const right = Math.min((left + width) / CELL, this.columns);
    const bottom = Math.min((top + height) / CELL, this.rows);
    let birds = 0;
    for (let row = Math.max(Math.floor(top / CELL), 0); row < bottom; row++) {
      for (let column = Math.max(Math.floor(left / CELL), 0); column < right; column++)
        birds += this.cells[row * this.columns + column];
    }
    return birds;
  }
}
