// A keyframe holds the whole pasture. Food changes slowly, so each delta refreshes only a few of its cells.
import type { BitReader } from "./bit-reader.ts";
import type { BitWriter } from "./bit-writer.ts";
import { PASTURE_LEVELS, type Pasture } from "./frame.ts";
import { FrameError } from "./frame-error.ts";

const BITS = Math.log2(PASTURE_LEVELS);
const SIDE_BITS = 8;
/** Every cell has had its turn after this many deltas. */
const TURNS = 16;

export function copyPasture({ columns, soil, food }: Pasture): Pasture {
  return { columns, soil: soil.slice(), food: food.slice() };
}

export function writePasture(writer: BitWriter, { columns, soil, food }: Pasture): void {
  writer.short(columns, SIDE_BITS);
  writer.short(soil.length / columns, SIDE_BITS);
  for (const amounts of [soil, food]) for (const amount of amounts) writer.short(amount, BITS);
}

export function readPasture(reader: BitReader): Pasture {
  const columns = reader.bits(SIDE_BITS);
  const length = columns * reader.bits(SIDE_BITS);
  if (length === 0) throw new FrameError("The frame is corrupt: its pasture has no cells.");
  const amounts = (): Uint8Array => Uint8Array.from({ length }, () => reader.bits(BITS));
  return { columns, soil: amounts(), food: amounts() };
}

function refresh({ soil, food }: Pasture, sequence: number, amountIn: (cell: number) => number): void {
  for (let cell = sequence % TURNS; cell < soil.length; cell += TURNS) {
    if (soil[cell] > 0) food[cell] = amountIn(cell);
  }
}

/** Writes the cells whose turn it is, and brings `known` up to date with them. */
export function writeGrowth(writer: BitWriter, known: Pasture, sequence: number, { food }: Pasture): void {
  refresh(known, sequence, (cell) => {
    writer.short(food[cell], BITS);
    return food[cell];
  });
}

export function readGrowth(reader: BitReader, known: Pasture, sequence: number): void {
  refresh(known, sequence, () => reader.bits(BITS));
}
