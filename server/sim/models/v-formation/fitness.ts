import { AHEAD, HALF_SPAN, upwashAt, VIEW_ANGLE } from "../../../../shared/analysis/upwash.ts";
import { type FlockState, length, MAX_BODIES } from "./flock-state.ts";

const VIEW_SLOPE = Math.tan(VIEW_ANGLE / 2);

/** Whether the wings of a bird at this offset reach into the view cone. */
export function inView(sideways: number, forward: number): boolean {
  return forward > AHEAD && Math.abs(sideways) - HALF_SPAN < forward * VIEW_SLOPE;
}

/** The paper's three metrics. One instance is measured into again and again, so a search allocates nothing. */
export class Fitness {
  /** Velocity matching: 0 when all fly alike. */
  vm = 0;
  /** Clear view: 0 when nobody's view is blocked. */
  cv = 0;
  /** Upwash benefit: 1 when all but the front bird get full lift. */
  ub = 0;
  private readonly speed = new Float64Array(MAX_BODIES);
  private readonly headingX = new Float64Array(MAX_BODIES);
  private readonly headingY = new Float64Array(MAX_BODIES);
  /** The slopes between which each bird ahead hides the view, sorted by the first. */
  private readonly hiddenFrom = new Float64Array(MAX_BODIES);
  private readonly hiddenTo = new Float64Array(MAX_BODIES);

  get j(): number {
    return this.vm ** 2 + this.cv ** 2 + (this.ub - 1) ** 2;
  }

  /** Scores the first `observers` birds, as they fly among the first `bodies`. */
  measure(flock: FlockState, observers: number = flock.count, bodies: number = observers): this {
    const { vx, vy } = flock;
    const { speed, headingX, headingY } = this;
    for (let i = 0; i < bodies; i++) {
      speed[i] = length(vx[i], vy[i]);
      headingX[i] = speed[i] > 0 ? vx[i] / speed[i] : 1;
      headingY[i] = speed[i] > 0 ? vy[i] / speed[i] : 0;
    }
    let vm = 0;
    this.cv = 0;
    this.ub = 0;
    for (let i = 0; i < observers; i++) {
      for (let j = 0; j < i; j++) {
        const dx = vx[i] - vx[j];
        const dy = vy[i] - vy[j];
        const both = speed[i] + speed[j];
        if (both > 0) vm += (dx * dx + dy * dy) / (both * both);
      }
      this.observe(flock, i, bodies);
    }
    this.vm = vm;
    return this;
  }

  private observe({ x, y }: FlockState, i: number, bodies: number): void {
    const { headingX, headingY } = this;
    const ux = headingX[i];
    const uy = headingY[i];
    let lift = 0;
    let hiders = 0;
    for (let j = 0; j < bodies; j++) {
      const dx = x[j] - x[i];
      const dy = y[j] - y[i];
      const forward = dx * ux + dy * uy;
      if (forward <= AHEAD) continue;
      const sideways = dx * uy - dy * ux;
      const air = upwashAt(sideways, forward);
      lift += air > 0 ? air * (ux * headingX[j] + uy * headingY[j]) : air;
      if (inView(sideways, forward))
        this.hide(hiders++, (sideways - HALF_SPAN) / forward, (sideways + HALF_SPAN) / forward);
    }
    this.ub += 1 - Math.min(1, lift);
    if (hiders > 0) this.cv += this.hiddenAngle(hiders) / VIEW_ANGLE;
  }

  private hide(count: number, from: number, to: number): void {
    const { hiddenFrom, hiddenTo } = this;
    let at = count;
    for (; at > 0 && hiddenFrom[at - 1] > from; at--) {
      hiddenFrom[at] = hiddenFrom[at - 1];
      hiddenTo[at] = hiddenTo[at - 1];
    }
    hiddenFrom[at] = from;
    hiddenTo[at] = to;
  }

  private hiddenAngle(count: number): number {
    let angle = 0;
    let covered = -VIEW_SLOPE;
    for (let at = 0; at < count; at++) {
      const from = Math.max(covered, this.hiddenFrom[at]);
      const to = Math.min(VIEW_SLOPE, this.hiddenTo[at]);
      if (to <= from) continue;
      // The difference of two arctangents, as one.
      angle += Math.atan((to - from) / (1 + to * from));
      covered = to;
    }
    return angle;
  }
}
