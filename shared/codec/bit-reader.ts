import type { Section } from "./blocks.ts";
import { FrameError } from "./frame-error.ts";

/** Reads a frame's sections, most significant bit first, and never past a section's end. */
export class BitReader {
  /** These are open to a loop that must keep its place in a local. It reports back with `skip`. */
  view = new DataView(new ArrayBuffer(0));
  at = 0;
  end = 0;

  /** Copies the frame, since peeking at its last bits reaches a few bytes beyond it. */
  load(bytes: Uint8Array): void {
    if (this.view.byteLength < bytes.length + 4)
      this.view = new DataView(new ArrayBuffer(bytes.length + 1024));
    new Uint8Array(this.view.buffer).set(bytes);
  }

  enter({ start, end }: Section): void {
    this.at = 8 * start;
    this.end = 8 * end;
  }

  /** Whether the section holds more than its padding. */
  hasMore(): boolean {
    return this.end - this.at >= 8;
  }

  leave(): void {
    if (this.hasMore()) throw new FrameError("The frame is corrupt: a section has bytes left over.");
  }

  /** The next 25 bits or more, from the top bit down. */
  private peek(): number {
    return this.view.getInt32(this.at >>> 3) << (this.at & 7);
  }

  /** Refuses a claim before anything is allocated for it. */
  expect(count: number): void {
    if (this.at + count > this.end) {
      throw new FrameError("The frame is corrupt: it claims more than its bytes could hold.");
    }
  }

  skip(count: number): void {
    this.expect(count);
    this.at += count;
  }

  /** Reads up to 32 bits. */
  bits(count: number): number {
    if (count > 24) return this.bits(count - 16) * 0x10000 + this.bits(16);
    const value = (this.peek() >>> 8) >>> (24 - count);
    this.skip(count);
    return value;
  }

  uint(): number {
    let zeros = 0;
    while (this.bits(1) === 0) {
      if (++zeros === 32) throw new FrameError("The frame is corrupt: a number is too long.");
    }
    return 2 ** zeros - 1 + this.bits(zeros);
  }

  sint(): number {
    const folded = this.uint();
    return (folded >>> 1) ^ -(folded & 1);
  }

  float32(): number {
    return this.finite(new Float32Array(Uint32Array.of(this.bits(32)).buffer)[0]);
  }

  float64(): number {
    const view = new DataView(new ArrayBuffer(8));
    view.setUint32(0, this.bits(32));
    view.setUint32(4, this.bits(32));
    return this.finite(view.getFloat64(0));
  }

  private finite(value: number): number {
    if (!Number.isFinite(value)) throw new FrameError("The frame is corrupt: a number is not finite.");
    return value;
  }
}
