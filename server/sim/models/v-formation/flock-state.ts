export const MAX_BIRDS = 15;
/** The most leaders that the flock heeds at once. */
export const MAX_LEADERS = 3;
export const MAX_BODIES = MAX_BIRDS + MAX_LEADERS;

const MAX_SPEED = 5;
/** A bird at rest would have no heading, and could never speed up. */
const MIN_SPEED = 0.01;
/** The speed that the guided search favours: turning power grows with speed, and this leaves some in hand. */
export const CRUISE_SPEED = 4;
/** The largest change of velocity that a bird can make in a step, as a share of its speed. */
export const AGILITY = 0.4;
/** Two birds nearer than this have collided. */
export const COLLISION_DISTANCE = 1;

/** Math.hypot is many times slower, and these lengths cannot overflow. */
export function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The least distance from the origin along a straight path. */
export function closestApproach(fromX: number, fromY: number, toX: number, toY: number): number {
  const dx = toX - fromX;
  const dy = toY - fromY;
  const closing = -(fromX * dx + fromY * dy);
  const share = closing > 0 ? Math.min(1, closing / (dx * dx + dy * dy)) : 0;
  return length(fromX + dx * share, fromY + dy * share);
}

/** A few birds as columns. Float64 keeps true positions precise after years of flight. */
export class FlockState {
  count = 0;
  readonly x = new Float64Array(MAX_BODIES);
  readonly y = new Float64Array(MAX_BODIES);
  readonly vx = new Float64Array(MAX_BODIES);
  readonly vy = new Float64Array(MAX_BODIES);

  put(bird: number, x: number, y: number, vx: number, vy: number): void {
    this.x[bird] = x;
    this.y[bird] = y;
    this.vx[bird] = vx;
    this.vy[bird] = vy;
  }

  add(x: number, y: number, vx: number, vy: number): void {
    this.put(this.count++, x, y, vx, vy);
  }

  copy(from: FlockState): void {
    this.count = from.count;
    this.x.set(from.x);
    this.y.set(from.y);
    this.vx.set(from.vx);
    this.vy.set(from.vy);
  }

  speed(bird: number): number {
    return Math.max(MIN_SPEED, length(this.vx[bird], this.vy[bird]));
  }

  distance(a: number, b: number): number {
    return length(this.x[a] - this.x[b], this.y[a] - this.y[b]);
  }

  /** The mean of one of the columns over the first `count` birds. */
  mean(column: Float64Array, count: number = this.count): number {
    let sum = 0;
    for (let bird = 0; bird < count; bird++) sum += column[bird];
    return count > 0 ? sum / count : 0;
  }

  /** Puts a bird where it is one step after `from`, its acceleration shortened to `agility` times its speed. */
  advance(bird: number, from: FlockState, ax: number, ay: number, agility: number): void {
    const most = agility * from.speed(bird);
    const allowed = most / Math.max(most, length(ax, ay));
    let vx = from.vx[bird] + ax * allowed;
    let vy = from.vy[bird] + ay * allowed;
    if (vx === 0 && vy === 0) vx = MIN_SPEED;
    const speed = length(vx, vy);
    if (speed > MAX_SPEED || speed < MIN_SPEED) {
      const scale = (speed > MAX_SPEED ? MAX_SPEED : MIN_SPEED) / Math.max(speed, 1e-150);
      vx *= scale;
      vy *= scale;
    }
    this.put(bird, from.x[bird] + vx, from.y[bird] + vy, vx, vy);
  }
}
