import { BEST_LIFT } from "../../../../shared/analysis/upwash.ts";
import { inView } from "./fitness.ts";
import { type FlockState, length, MAX_BODIES } from "./flock-state.ts";

export const NOBODY = -1;
/** A bird this near a spot is riding it. */
const RIDING = 0.7;
/** How much further a bird will go for a spot that is free and has a clear view; half as far for one whose maker has. */
const DETOUR = 20;

/**
 * Upwash fades to nothing a wingspan from its peak, so a search that looks one step ahead cannot feel where it
 * is. This finds each bird's nearest peak, for the cost to slope towards. It knows of no formation.
 */
export class LiftSpots {
  /** Whose upwash each bird is riding now. */
  readonly rides = new Int8Array(MAX_BODIES);
  /** Whose upwash each bird is drawn to, and where that spot is from its maker. */
  readonly maker = new Int8Array(MAX_BODIES);
  /** 1 for leaders and the birds that may follow them. No other bird makes for their upwash. */
  readonly withLeaders = new Uint8Array(MAX_BODIES);
  private readonly offsetX = new Float64Array(MAX_BODIES);
  private readonly offsetY = new Float64Array(MAX_BODIES);
  private headingX = 1;
  private headingY = 0;
  private viewWeight = 1;

  /** Looks for the first `observers` birds, behind the first `bodies`. `viewWeight` is how much a view matters. */
  survey(flock: FlockState, observers: number, bodies: number, viewWeight: number): void {
    this.viewWeight = viewWeight;
    const heading = Math.atan2(flock.mean(flock.vy, bodies), flock.mean(flock.vx, bodies));
    this.headingX = Math.cos(heading);
    this.headingY = Math.sin(heading);
    this.rides.fill(NOBODY);
    for (let bird = 0; bird < observers; bird++) {
      this.choose(flock, bird, bodies, 0);
      if (this.distance(flock, bird) < RIDING) this.rides[bird] = this.maker[bird];
    }
    for (let bird = 0; bird < observers; bird++) this.choose(flock, bird, bodies, DETOUR);
  }

  /** How far a bird is from the spot that it is drawn to. */
  distance({ x, y }: FlockState, bird: number): number {
    const maker = this.maker[bird];
    if (maker === NOBODY) return Number.POSITIVE_INFINITY;
    return length(x[maker] + this.offsetX[bird] - x[bird], y[maker] + this.offsetY[bird] - y[bird]);
  }

  /** Whether `bird` is `front`, rides its upwash, or rides that of a bird that does. */
  trails(bird: number, front: number): boolean {
    let at = bird;
    while (at !== NOBODY && at !== front) at = this.rides[at];
    return at === front;
  }

  private choose(flock: FlockState, bird: number, bodies: number, detour: number): void {
    const { headingX, headingY } = this;
    let least = Number.POSITIVE_INFINITY;
    this.maker[bird] = NOBODY;
    for (let maker = 0; maker < bodies; maker++) {
      if (this.withLeaders[maker] > this.withLeaders[bird]) continue;
      // To make for the upwash of one's own followers is to chase one's tail.
      if (this.trails(maker, bird)) continue;
      for (let side = -1; side <= 1; side += 2) {
        const offsetX = side * BEST_LIFT.sideways * headingY - BEST_LIFT.behind * headingX;
        const offsetY = -side * BEST_LIFT.sideways * headingX - BEST_LIFT.behind * headingY;
        const x = flock.x[maker] + offsetX;
        const y = flock.y[maker] + offsetY;
        let way = length(x - flock.x[bird], y - flock.y[bird]);
        if (way < least && detour > 0)
          way +=
            detour * this.drawbacks(flock, bird, maker, bodies, x, y) +
            (detour / 2) * this.drawbacks(flock, bird, maker, bodies, flock.x[maker], flock.y[maker]);
        if (way >= least) continue;
        least = way;
        this.maker[bird] = maker;
        this.offsetX[bird] = offsetX;
        this.offsetY[bird] = offsetY;
      }
    }
  }

  /** How many others have this spot already or would block the view from it. */
  private drawbacks(
    flock: FlockState,
    bird: number,
    maker: number,
    bodies: number,
    x: number,
    y: number,
  ): number {
    const own = length(flock.x[bird] - x, flock.y[bird] - y);
    let count = 0;
    for (let other = 0; other < bodies; other++) {
      if (other === maker || this.trails(other, bird)) continue;
      const dx = flock.x[other] - x;
      const dy = flock.y[other] - y;
      const forward = dx * this.headingX + dy * this.headingY;
      const taken = length(dx, dy) < Math.min(own, RIDING);
      if (taken) count++;
      else if (forward > RIDING && inView(dx * this.headingY - dy * this.headingX, forward))
        count += this.viewWeight;
    }
    return count;
  }
}
