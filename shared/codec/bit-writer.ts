import { type EncodedFrame, FRAME_VERSION, sectionCheck } from "./blocks.ts";

/** Writes a frame's sections, most significant bit first, into a buffer that it reuses. */
export class BitWriter {
  private bytes = new Uint8Array(1024);
  private view = new DataView(this.bytes.buffer);
  private at = 0;
  /** The low `pendingCount` bits of this belong to the unfinished byte. */
  private pending = 0;
  private pendingCount = 0;
  private blockEnds: number[] = [];
  private check = 0;

  /** Writes a value that fits in `count` bits, 23 at most. */
  short(value: number, count: number): void {
    if (this.at + 4 > this.bytes.length) this.grow();
    const total = this.pendingCount + count;
    const bits = (this.pending << count) | value;
    this.view.setInt32(this.at, bits << (32 - total));
    this.at += total >> 3;
    this.pendingCount = total & 7;
    this.pending = bits & 127;
  }

  /**
   * Writes a short for each item. An item's low `keyBits` pick a word from the table, which holds a value
   * above five bits for its count, and the rest of the item is added to that value. Stops after the first
   * word with its top bit set, and gives where it stopped.
   */
  lookedUp(table: Int32Array, keyBits: number, items: Uint16Array, from: number, to: number): number {
    while (this.at + 3 * (to - from) + 4 > this.bytes.length) this.grow();
    const { view } = this;
    let at = this.at | 0;
    let bits = this.pending | 0;
    let count = this.pendingCount | 0;
    const shift = keyBits | 0;
    const mask = (1 << shift) - 1;
    let next = from | 0;
    for (let word = 0; word >= 0 && next < to; next++) {
      const item = items[next];
      word = table[item & mask];
      bits = (bits << (word & 31)) | ((word << 1) >> 6) | (item >> shift);
      count = (count + (word & 31)) | 0;
      view.setInt32(at, bits << (32 - count));
      at = (at + (count >> 3)) | 0;
      count &= 7;
    }
    this.at = at;
    this.pending = bits & 127;
    this.pendingCount = count;
    return next;
  }

  /** Writes a value that fits in `count` bits, 32 at most. */
  bits(value: number, count: number): void {
    if (count > 16) this.short(value >>> 16, count - 16);
    this.short(value & 0xffff, Math.min(count, 16));
  }

  /** Exp-Golomb: small numbers take few bits. */
  uint(value: number): void {
    const zeros = 31 - Math.clz32(value + 1);
    this.bits(0, zeros);
    this.bits(value + 1, zeros + 1);
  }

  sint(value: number): void {
    this.uint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  float32(value: number): void {
    this.bits(new Uint32Array(Float32Array.of(value).buffer)[0], 32);
  }

  float64(value: number): void {
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, value);
    this.bits(view.getUint32(0), 32);
    this.bits(view.getUint32(4), 32);
  }

  startFrame(): void {
    this.at = this.pendingCount = this.check = 0;
    this.blockEnds = [];
    this.short(FRAME_VERSION, 8);
  }

  /** Wraps all that was written since the last section in a length and a check. */
  endSection(): void {
    this.short(0, -this.pendingCount & 7);
    const from = this.blockEnds.at(-1) ?? 1;
    const length = this.at - from;
    const prefix: number[] = [];
    let rest = length;
    for (; rest > 127; rest >>= 7) prefix.push(128 | (rest & 127));
    prefix.push(rest);
    if (this.at + prefix.length > this.bytes.length) this.grow();
    this.bytes.copyWithin(from + prefix.length, from, this.at).set(prefix, from);
    this.at += prefix.length;
    this.check = sectionCheck(this.bytes, { start: this.at - length, end: this.at }, this.check);
    this.short(this.check, 16);
    this.blockEnds.push(this.at);
  }

  endFrame(): EncodedFrame {
    return { bytes: this.bytes.slice(0, this.at), blockEnds: this.blockEnds };
  }

  private grow(): void {
    const bytes = new Uint8Array(2 * this.bytes.length);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
