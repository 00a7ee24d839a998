// The wings model as docs/wings.md gives it: one bird at a time, in doubles, and with every pair compared.

const DT = 1 / 30;
const G = 9.81;

const add = (...vectors) => [0, 1, 2].map((axis) => vectors.reduce((sum, vector) => sum + vector[axis], 0));
const times = (vector, factor) => vector.map((value) => value * factor);
const minus = (a, b) => add(a, times(b, -1));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const size = (vector) => Math.hypot(...vector);
const meanOf = (vectors) => times(add(...vectors), 1 / (vectors.length || 1));
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const within = (limit, value) => clamp(value, -limit, limit);

function mixed(bits) {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** From a checkpoint's columns, in their order, with velocities in metres per second. */
export function birdsIn(columns) {
  return Array.from(columns.id, (id, i) => ({
    id,
    position: [columns.x[i], columns.y[i], columns.z[i]],
    velocity: times([columns.vx[i], columns.vy[i], columns.vz[i]], 1 / DT),
    ...Object.fromEntries(
      ["roll", "bank", "climb", "thrust", "dodge", "dodgeAge"].map((name) => [name, columns[name][i]]),
    ),
  }));
}

function axesOf({ velocity }) {
  const forward = times(velocity, 1 / size(velocity));
  const level = Math.hypot(forward[0], forward[1]);
  const side = [-forward[1] / level, forward[0] / level, 0];
  return { forward, side, up: [-forward[2] * side[1], forward[2] * side[0], level] };
}

function decide(bird, birds, { params, weights, world, seed }, tick) {
  const { forward, side, up } = axesOf(bird);
  const nearest = birds
    .filter((other) => other !== bird)
    .map((other) => ({ other, offset: minus(other.position, bird.position) }))
    .map(({ other, offset }) => ({
      other,
      distance: size(offset),
      direction: times(offset, 1 / size(offset)),
    }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, params.neighbours);
  const seen = nearest
    .filter(({ direction }) => dot(direction, forward) > -Math.SQRT1_2)
    .map(({ other }) => other);
  const fade = (distance) => Math.max(1 - (distance / params.separationRadius / 2) ** 2, 0) ** 4;
  const away = meanOf(nearest.map(({ direction, distance }) => times(direction, -fade(distance))));
  const inwards = meanOf(nearest.map(({ direction }) => direction));

  const spreadId = Math.imul(bird.id, 0x9e3779b1);
  const bits = mixed(spreadId + Math.imul((tick + (spreadId >>> 26)) >> 6, 0x297a2d39));
  const pick = mixed(spreadId + Math.imul(seed, 0x2c1b3c6d) + Math.imul(tick, 0x297a2d39));
  const glanced = birds[Math.floor(Math.fround(((pick >>> 8) / 2 ** 24) * birds.length))];
  const far = minus(glanced.position, bird.position);
  const [aheadX, aheadY] = add(far, times(minus(glanced.velocity, bird.velocity), 8));
  const lost = clamp(size(far) / (2.1 * params.separationRadius * Math.cbrt(birds.length)) - 1, 0, 1);
  const together = add(
    times(add(times(inwards, params.cohesion), times(far, params.glance / (size(far) + 20))), size(inwards)),
    times([aheadX, aheadY, 0], lost && (params.regroup * lost) / size(far)),
  );
  const below = world.depth / 2 - bird.position[2];
  const wish = add(
    times(away, params.separation * weights.separation),
    times(
      meanOf(seen.map(({ velocity }) => minus(velocity, bird.velocity))),
      params.alignment * weights.alignment,
    ),
    times(together, weights.cohesion),
    [0, 10, 20].map(
      (shift) =>
        params.whim *
        (3 - 2 * Math.min(weights.alignment, weights.cohesion, 1)) *
        (((bits >>> shift) & 1023) / 511.5 - 1),
    ),
    [0, 0, params.levelling * below + (12 * (below - within(world.depth / 4, below))) / (world.depth / 4)],
  );

  const radius = 0.23 * Math.min(world.width, world.height);
  const home = [world.width / 2 - bird.position[0], world.height / 2 - bird.position[1], 0];
  const urgency = clamp((size(home) - radius) / 20, 0, 1 + size(home) / radius / 4);
  const sideways = dot(wish, side) + params.homing * urgency * within(1, (2 * dot(home, side)) / size(home));
  const copied =
    seen.reduce((sum, { bank }) => sum + bank / seen.length, 0) *
    params.mimicry *
    Math.min(weights.alignment, 1);
  const dodges = seen
    .filter(({ dodgeAge }) => dodgeAge >= 2 && dodgeAge <= 7)
    .map(({ dodge }) => dodge * params.wave);
  const [cue = 0] = dodges.sort((a, b) => Math.abs(b) - Math.abs(a));
  return {
    bank: within(1.15, Math.atan(sideways / G) + copied),
    climb: within(12, dot(wish, up)),
    thrust: within(12, dot(wish, forward)),
    ...(bird.dodgeAge === 0 && Math.abs(cue) > 0.25 && { dodge: cue }),
    // Between two equal dodges to opposite sides, either will do.
    torn: bird.dodgeAge === 0 && cue !== 0 && dodges.includes(-cue),
  };
}

function fly(bird, { cruise }) {
  const { forward, side, up } = axesOf(bird);
  const dodgeAge = bird.dodge !== 0 && bird.dodgeAge < 76 ? bird.dodgeAge + 1 : 0;
  const dodge = dodgeAge > 0 ? bird.dodge : 0;
  const wanted = within(1.15, bird.bank + 1.15 * (dodgeAge <= 7 ? dodge : dodgeAge <= 16 ? -dodge : 0));
  const gap = wanted - bird.roll;
  const roll = bird.roll + gap * (gap * wanted > 0 ? 15 : 6) * DT;
  const speed = size(bird.velocity);
  const lift = G * (speed / cruise) ** 2;
  const acceleration = add(
    times(forward, bird.thrust - (lift - G) / 3.3 + (cruise - speed)),
    times(side, lift * Math.sin(roll)),
    times(up, lift * Math.cos(roll) + bird.climb),
    [0, 0, -G],
  );
  const free = add(bird.velocity, times(acceleration, DT));
  free[2] = Math.max(free[2], -2 * bird.position[2]);
  const velocity = times(free, clamp(size(free), 0.4 * cruise, 2 * cruise) / size(free));
  return { ...bird, roll, dodge, dodgeAge, velocity, position: add(bird.position, times(velocity, DT)) };
}

/** One tick with nothing but birds. A glance picks a bird by its place in the list. */
export function step(birds, scenario, tick) {
  return birds.map((bird) => {
    const due = (bird.id + tick) % scenario.params.reaction === 0;
    return fly({ ...bird, ...(due && decide(bird, birds, scenario, tick)) }, scenario.params);
  });
}
