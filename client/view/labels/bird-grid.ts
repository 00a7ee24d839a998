const CELL = 10;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How many birds were drawn in each small square of the screen. */
export class BirdGrid {
  total = 0;
  private cells = new Uint16Array(0);
  private columns = 0;
  private rows = 0;

  clear(width: number, height: number): void {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    if (this.cells.length === this.columns * this.rows) this.cells.fill(0);
    else this.cells = new Uint16Array(this.columns * this.rows);
    this.total = 0;
  }

  add(x: number, y: number): void {
    const column = Math.floor(x / CELL);
    const row = Math.floor(y / CELL);
    if (column < 0 || row < 0 || column >= this.columns || row >= this.rows) return;
    this.cells[row * this.columns + column]++;
    this.total++;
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
