// The rules of docs/models.md for one bird, written as plainly as possible in float64.

const sum = (vectors, zero) =>
  vectors.reduce((total, vector) => total.map((value, i) => value + vector[i]), zero);
const times = (vector, factor) => vector.map((value) => value * factor);
const length = (vector) => Math.hypot(...vector);
const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
const wind = (angle) => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
const limit = (value, most) => Math.min(Math.max(value, -most), most);
const headingOf = ([x, y]) => Math.atan2(y, x);
const pitchOf = (vector) => Math.asin((vector[2] ?? 0) / length(vector));

/** Returns the bird's next velocity and flockmates, or undefined where float32 could fall on either side of a test. */
export function bruteForce(scenario, stage, id) {
  const { params, weights, birds, world, visionCone = 360, species = 1 } = scenario;
  const sizes = [world.width, world.height, world.depth];
  const wrapped = stage.edges === "wrapped";
  const { position, velocity } = birds[id];
  const zero = times(velocity, 0);
  let doubtful = false;
  const below = (value, bound, doubt = 1e-4 * Math.abs(bound)) => {
    doubtful ||= Math.abs(value - bound) < doubt;
    return value < bound;
  };

  const visible = birds
    .map((other, index) => {
      const offset = other.position.map((value, axis) => {
        const plain = value - position[axis];
        if (!wrapped) return plain;
        return below(Math.abs(plain), sizes[axis] / 2, 1e-6 * sizes[axis])
          ? plain
          : plain - Math.sign(plain) * sizes[axis];
      });
      return { id: index, offset, distance: length(offset), velocity: other.velocity };
    })
    .filter(({ distance }) => distance > 0)
    .filter(({ offset, distance }) => {
      const cosine = dot(offset, velocity) / distance / length(velocity);
      return visionCone === 360 || !below(cosine, Math.cos((visionCone * Math.PI) / 360), 1e-5);
    })
    .sort((a, b) => a.distance - b.distance);
  const within = (others, radius) => others.filter(({ distance }) => below(distance, radius));
  const kin = visible.filter((other) => other.id % species === id % species);
  const close = within(visible, params.separationRadius);
  const k = params.neighbours;
  if (kin[k]) below(kin[k - 1].distance, kin[k].distance);
  const mates = k === undefined ? within(kin, params.vision) : k === "all" ? kin : kin.slice(0, k);

  const meanOf = (vectors) => times(sum(vectors, zero), 1 / Math.max(vectors.length, 1));
  const ruled = (away) =>
    sum(
      [
        times(away, params.separation * weights.separation),
        times(
          meanOf(mates.map((mate) => sum([times(velocity, -1)], mate.velocity))),
          params.alignment * weights.alignment,
        ),
        times(meanOf(mates.map((mate) => mate.offset)), params.cohesion * weights.cohesion),
      ],
      velocity,
    );
  const offsetsAway = () =>
    sum(
      close.map(({ offset }) => times(offset, -1)),
      zero,
    );

  const rules = {
    classic() {
      const free = ruled(meanOf(close.map(({ offset, distance }) => times(offset, -1 / distance))));
      const speed = Math.min(Math.max(length(free), params.minSpeed), params.maxSpeed);
      const back = (at, axis) => Number(at < params.margin) - Number(at > sizes[axis] - params.margin);
      return sum([times(position.map(back), wrapped ? 0 : params.turn)], times(free, speed / length(free)));
    },
    cruise() {
      const free = ruled(offsetsAway());
      return times(free, params.speed / length(free));
    },
    starlings() {
      const back = position.map((at, axis) => Math.min(Math.max(at, 0), sizes[axis]) - at);
      const free = sum([times(back, params.boundary)], ruled(offsetsAway()));
      const factor = !below(length(free), params.maxSpeed)
        ? 0.5
        : below(length(free), params.minSpeed)
          ? 2
          : 1;
      return times(free, Math.min(factor, (10 * params.maxSpeed) / length(free)));
    },
    turning() {
      let heading = headingOf(velocity);
      let pitch = pitchOf(velocity);
      const turn = (headingBy, pitchBy, degrees) => {
        const most = (degrees * Math.PI) / 180;
        below(Math.abs(wind(headingBy)), Math.PI, 1e-3);
        heading += limit(wind(headingBy), most);
        pitch = limit(pitch + limit(wind(pitchBy), most), Math.PI / 2);
      };
      const circular = (angles) =>
        headingOf(
          sum(
            angles.map((angle) => [Math.cos(angle), Math.sin(angle)]),
            [0, 0],
          ),
        );
      const [nearest] = within(close, params.vision);
      if (nearest && weights.separation > 0) {
        const { velocity: its } = nearest;
        turn(heading - headingOf(its), pitch - pitchOf(its), params.separateTurn * weights.separation);
      } else if (mates.length > 0) {
        const of = (angleOf, key) => mates.map((mate) => angleOf(mate[key]));
        const align = params.alignTurn * weights.alignment;
        turn(circular(of(headingOf, "velocity")) - heading, circular(of(pitchOf, "velocity")) - pitch, align);
        const rise = of(pitchOf, "offset").reduce((a, b) => a + b) / mates.length;
        turn(circular(of(headingOf, "offset")) - heading, rise - pitch, params.cohereTurn * weights.cohesion);
      }
      const direction = [
        Math.cos(heading) * Math.cos(pitch),
        Math.sin(heading) * Math.cos(pitch),
        Math.sin(pitch),
      ];
      return times(direction.slice(0, velocity.length), params.speed);
    },
  };
  const next = rules[scenario.model]();
  return doubtful ? undefined : { velocity: next, mates: mates.map((mate) => mate.id) };
}
