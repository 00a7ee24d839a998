import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus, xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** The generator's first outputs resemble its seed. */
const WARM_UP = 16;

/** A seeded source of random numbers whose state can be saved. */
export class Random {
  private readonly generator: ReturnType<typeof xoroshiro128plus>;

  /** From a seed, or from an earlier `state()`. */
  constructor(from: number | readonly number[]) {
    if (typeof from === "number") {
      this.generator = xoroshiro128plus(from);
      for (let i = 0; i < WARM_UP; i++) this.generator.next();
    } else {
      this.generator = xoroshiro128plusFromState(from);
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    return uniformFloat64(this.generator);
  }

  between(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  state(): readonly number[] {
    return this.generator.getState();
  }
}
