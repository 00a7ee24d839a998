/**
 * Lends zeroed arrays, and lends the same memory again after `reset`. Measuring a large flock needs megabytes,
 * which would otherwise pile up until a full garbage collection.
 */
export class Scratch {
  private readonly buffers: ArrayBuffer[] = [];
  private next = 0;

  /** Nothing that was lent may be used after this. */
  reset(): void {
    this.next = 0;
  }

  ints(length: number): Int32Array {
    return new Int32Array(this.take(4 * length), 0, length).fill(0);
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.take(8 * length), 0, length).fill(0);
  }

  private take(bytes: number): ArrayBuffer {
    const at = this.next++;
    // Some lengths vary a little from one measuring to the next.
    if (!(this.buffers[at]?.byteLength >= bytes)) this.buffers[at] = new ArrayBuffer(bytes + (bytes >> 4));
    return this.buffers[at];
  }
}
