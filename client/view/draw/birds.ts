import { HALF_SPAN } from "../../../shared/analysis/upwash.ts";
import { AvatarTag, BirdTag } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { TICKS_PER_SECOND } from "../../../shared/protocol/limits.ts";
import { pilotedBirdId } from "../../../shared/protocol/stage.ts";
import { NEAREST } from "../camera/projection.ts";
import { mixRgb, ramp, scatter } from "../maths.ts";
import type { Poses } from "../motion/poses.ts";
import { TRAIL_POINTS, type Trails } from "../motion/trails.ts";
import { ShapeList } from "../paint/shape-list.ts";
import { Shape, WING_POSES, WING_REACH } from "../paint/shapes.ts";
import type { ViewState } from "../view-state.ts";
import { Attitude } from "./attitude.ts";
import { type BirdColours, followerTint, headingOf } from "./bird-colours.ts";
import type { Pen } from "./pen.ts";

const BEATS_PER_TICK = 3.4 / TICKS_PER_SECOND;
/** Of every so many beats' time, a bird flaps for the first few and glides for the rest. */
const BOUT = { beats: 7, flapping: 4 };
/** A starling is drawn nearly true to size, and thin from the side, so that a band of rolled birds looks dark. */
const STARLING = { half: 0.9, leastPixels: 1.4, thinnest: 0.2, shortest: 0.4, faintest: 0.75 };
/** How much of a roll is shown when it is only guessed from a turn. */
const GUESSED_ROLL = 0.85;
const MOST_SHADOWS = 2000;
const FOLLOWER_SHADE = 0.3;
const COPY_OPACITY = 0.3;

const QUIRKS = 4096;
const quirks = Float32Array.from({ length: QUIRKS }, (_, id) => scatter(id));
const list = new ShapeList();

/** Half the width of a bird's shape at the focus, in pixels. A thinner flock may have larger specks. */
export function birdHalfSize({ model, camera, birds }: ViewState): number {
  const { birdSize, world, display } = model.stage;
  const { width, height, scale } = camera.projection;
  if (display?.bird === "goose") return (HALF_SPAN / WING_REACH) * scale;
  if (display?.bird === "starling") return Math.max(STARLING.half * birdSize * scale, STARLING.leastPixels);
  const { count } = birds.bodies;
  const largest = world.depth
    ? Math.max(Math.min(width, height) / 200, 4.5)
    : Math.max(Math.min(width, height) / 130, 6.5);
  const speck = clamp(Math.sqrt((width * height) / (count + 1)) / 5, 2, largest);
  // Birds that see far would otherwise be drawn so large that a close flock is one blot.
  const longest = Math.sqrt((world.width * world.height) / (model.stage.birds + 1)) / 4;
  // Thousands seen through one another show their folds only when each is fine-grained.
  const grain = world.depth ? clamp(Math.sqrt(1000 / (count + 1)), 0.72, 1) : 1;
  return Math.max(Math.min(birdSize, world.depth ? birdSize : longest) * 0.72 * scale, speck) * grain;
}

/** Birds that are drawn alike: the flock's own, or those that people fly, which travel among the avatars. */
interface Flock {
  poses: Poses;
  firstId: number;
  piloted: boolean;
}

export function flocksOf({ birds, avatars, model }: ViewState): Flock[] {
  return [
    { poses: birds, firstId: 0, piloted: false },
    { poses: avatars, firstId: pilotedBirdId(model.stage, 0), piloted: true },
  ];
}

function tagAsBird(tag: number, piloted: boolean): number {
  if (!piloted) return tag;
  return tag === AvatarTag.bird ? BirdTag.FREE : BirdTag.ABSENT;
}

/** Gives the number of birds that are on the screen. */
export function drawBirds(pen: Pen, state: ViewState, rgbOf: BirdColours): number {
  let drawn = 0;
  for (const shift of [...wrappedCopies(state), { x: 0, y: 0 }])
    for (const flock of flocksOf(state)) drawn += drawFlock(pen, state, flock, rgbOf, shift);
  return drawn;
}

/** The repeats of a wrapped world that are in sight. They keep a flock whole as it crosses an edge. */
function wrappedCopies({ model, sight, camera: { projection } }: ViewState): Point[] {
  const { edges, world } = model.stage;
  if (edges !== "wrapped" || world.depth || sight) return [];
  const [a, b] = [
    { x: 1, y: 1 },
    { x: projection.width - 1, y: projection.height - 1 },
  ].map((corner) => projection.unproject(corner, 0));
  const repeats = (from: number, to: number, size: number): number[] =>
    [-size, 0, size].filter((shift) => shift < Math.max(from, to) && shift + size > Math.min(from, to));
  return repeats(a.x, b.x, world.width)
    .flatMap((x) => repeats(a.y, b.y, world.height).map((y) => ({ x, y })))
    .filter(({ x, y }) => x !== 0 || y !== 0);
}

function drawFlock(
  { painter, projection }: Pen,
  state: ViewState,
  { poses, firstId, piloted }: Flock,
  rgbOf: BirdColours,
  shift: Point,
): number {
  const { model, reducedMotion } = state;
  const { count, x, y, z, vx, vy, tag: tags } = poses.bodies;
  const geese = model.stage.display?.bird === "goose";
  const half = birdHalfSize(state);
  const beats = state.tick * BEATS_PER_TICK * (geese ? 0.4 : 1);
  const starlings = model.stage.display?.bird === "starling" && !piloted;
  const attitude = starlings ? new Attitude(STARLING.thinnest, STARLING.shortest) : new Attitude(0.45);
  const { solid } = state.theme;
  const shade = geese || starlings ? 0 : 0.42 * ramp(half, 6, 16);
  const opacity = shift.x === 0 && shift.y === 0 ? 1 : COPY_OPACITY;
  const tint = followerTint(state);
  const myFollower = state.me ? BirdTag.FOLLOWS + state.me.slot : -1;
  let drawn = 0;
  const myBird = piloted && state.me ? firstId + state.me.slot : -1;
  // The projection is written out, with its terms held here, because this loop is most of a frame's work.
  const { cosYaw, sinYaw, cosPitch, sinPitch, perspective, scale, width, height, focus } = projection;
  const [fromX, fromY, fromZ] = [focus.x - shift.x, focus.y - shift.y, focus.z];
  const { sight } = state;
  const banking = starlings ? 1 : Number(model.stage.banking) * GUESSED_ROLL;
  const { shapes, places, colours } = list;
  const margin = half * 2;
  const faintest = starlings ? STARLING.faintest : 0.3;
  const firstShape = geese ? Shape.GOOSE : 0;
  const flapping = reducedMotion ? 0 : BOUT.flapping * WING_POSES;
  const bout = BOUT.beats * WING_POSES;
  let listed = 0;
  for (let i = 0; i < count; i++) {
    const tag = tagAsBird(tags[i], piloted);
    if (tag === BirdTag.ABSENT) continue;
    let dx = x[i] - fromX;
    let dy = y[i] - fromY;
    let dz = z[i] - fromZ;
    let seen = opacity;
    if (sight) {
      seen *= sight.opacity(x[i], y[i], z[i]);
      if (seen === 0) continue;
      dx = sight.nearest.x - fromX;
      dy = sight.nearest.y - fromY;
      dz = sight.nearest.z - fromZ;
    }
    const nearer = dy * cosYaw - dx * sinYaw;
    let nearness = 1;
    if (perspective !== 0) {
      const distance = 1 - (nearer * cosPitch + dz * sinPitch) * perspective;
      if (distance <= NEAREST) continue;
      nearness = 1 / distance;
    }
    const across = width / 2 + (dx * cosYaw + dy * sinYaw) * scale * nearness;
    const down = height / 2 + (nearer * sinPitch - dz * cosPitch) * scale * nearness;
    if (across <= -margin || down <= -margin || across >= width + margin || down >= height + margin) continue;

    drawn++;
    const id = firstId + i;
    const quirk = quirks[id & (QUIRKS - 1)];
    // Whole numbers, because the remainder of a fraction is slow.
    const step = (((beats * (0.85 + quirk * 0.3) + quirk * 97) * WING_POSES) & 0x3fffffff) % bout;
    const haze = nearness > 1.04 ? 1 : Math.max(Math.min(nearness * 1.5 - 0.55, 1), faintest);
    const follows = tag === BirdTag.FREE ? 0 : tag === myFollower ? 1 : tint;
    const size = half * Math.min(nearness, 3) * (geese ? 1 : 0.88 + quirk * 0.24 + follows * 0.15);
    let rgb = rgbOf(id, tag, headingOf(vx[i], vy[i]));
    // Large birds and followers overlap, and would merge into one blot if all were the same shade.
    if ((shade > 0 || follows > 0) && id !== myBird) {
      rgb = mixRgb(rgb, solid, Math.max(shade, FOLLOWER_SHADE * follows) * scatter(-id));
    }
    attitude.face(projection, poses, i, banking);
    const { ux, uy, length, span } = attitude;
    const at = 6 * listed;
    places[at] = across;
    places[at + 1] = down;
    places[at + 2] = ux * size * length;
    places[at + 3] = uy * size * length;
    places[at + 4] = -uy * size * span;
    places[at + 5] = ux * size * span;
    // The mask leaves a gliding bird at pose 0 without a branch, which no processor could predict.
    shapes[listed] = firstShape + ((step % WING_POSES) & ((step - flapping) >> 31));
    colours[listed] = ((haze * seen * 255) << 24) | rgb;
    if (++listed < shapes.length) continue;
    painter.shapes(list, listed);
    listed = 0;
  }
  painter.shapes(list, listed);
  return drawn;
}

export function drawTrails(
  { painter, projection }: Pen,
  state: ViewState,
  { poses, firstId, piloted }: Flock,
  trails: Trails,
  rgbOf: BirdColours,
): void {
  const { count, x, y, vx, vy, tag: tags } = poses.bodies;
  const width = clamp(birdHalfSize(state) * 0.24, 1.5, 4);
  for (let i = 0; i < count; i++) {
    const tag = tagAsBird(tags[i], piloted);
    if (tag === BirdTag.ABSENT || !projection.sees(x[i], y[i], 0, 60)) continue;
    const rgb = rgbOf(firstId + i, tag, headingOf(vx[i], vy[i]));
    const strength = state.theme.trailOpacity;
    let alpha = strength;
    for (let point = 0; point < TRAIL_POINTS; point++) {
      const { x: fromX, y: fromY } = projection;
      projection.project(trails.x[i * TRAIL_POINTS + point], trails.y[i * TRAIL_POINTS + point], 0);
      const endAlpha = strength * Math.max(1 - (point + trails.age) / (TRAIL_POINTS - 1), 0) ** 1.5;
      painter.line(fromX, fromY, projection.x, projection.y, width, rgb, alpha, endAlpha);
      alpha = endAlpha;
    }
  }
}

/** Shows how high the flock is: by its shadow for an eye above it, and its reflection for one by the water. */
export function drawShadows(pen: Pen, state: ViewState): void {
  const { projection } = pen;
  const { count, x, y, z, tag } = state.birds.bodies;
  const { ground } = state;
  const above = projection.sinPitch > 0.1;
  const radius = birdHalfSize(state) * 1.6;
  const alpha = 0.16 * ramp(Math.abs(projection.sinPitch - 0.1), 0, 0.1);
  for (let i = 0; i < Math.min(count, MOST_SHADOWS); i++) {
    if (
      tag[i] === BirdTag.ABSENT ||
      !projection.sees(x[i], y[i], above ? ground : ground - Math.abs(z[i] - ground), radius)
    )
      continue;
    pen.spot(Shape.GLOW, projection, radius, state.theme.solid, alpha, Math.max(projection.sinPitch, 0.45));
  }
}
