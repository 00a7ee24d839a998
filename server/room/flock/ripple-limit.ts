/** Any faster, and one visitor could make the wall flash. */
const RIPPLE_EVERY_MS = 1000;

/** Lets each person cause one ripple per second. */
export class RippleLimit {
  private readonly lastAt = new WeakMap<object, number>();

  allows(person: object, now: number): boolean {
    if (Math.abs(now - (this.lastAt.get(person) ?? 0)) < RIPPLE_EVERY_MS) return false;
    this.lastAt.set(person, now);
    return true;
  }
}
