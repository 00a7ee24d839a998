// Aims of students who seek company, shun it, or hunt those without it.
import { AvatarTag } from "../../../shared/codec/frame.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Aim } from "../mixed.ts";
import { type Body, birdsIn, bodyAt, type Sight } from "../person.ts";
import { distance, nearest } from "./aims.ts";

/** About how many birds a person takes in at a glance. */
const GLANCE = 7;
/** People point this many frames of flight ahead. */
const AHEAD = 15;

function avatarsIn({ frame: { avatars }, slot }: Sight, tag: number): Body[] {
  const bodies: Body[] = [];
  for (let at = 0; at < avatars.count; at++) {
    if (at !== slot && avatars.tag[at] === tag) bodies.push(bodyAt(avatars, at) as Body);
  }
  return bodies;
}

const otherBirds = (sight: Sight): Body[] => [...birdsIn(sight.frame), ...avatarsIn(sight, AvatarTag.bird)];

function closest(to: Point, birds: Body[]): Body[] {
  return birds
    .map((bird) => ({ bird, gap: (bird.x - to.x) ** 2 + (bird.y - to.y) ** 2 }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, GLANCE)
    .map(({ bird }) => bird);
}

/** Where most birds will be after so many frames. The median passes over strays, as the eye does. */
function middleOfFlock(sight: Sight, frames = 0): Point {
  const birds = otherBirds(sight);
  const median = (values: number[]): number => Float32Array.from(values).sort()[values.length >> 1];
  return {
    x: median(birds.map(({ x, vx }) => x + vx * frames)),
    y: median(birds.map(({ y, vy }) => y + vy * frames)),
  };
}

/** Goes where the flock is going. */
export const keepCompany: Aim = (_me, sight) => middleOfFlock(sight, AHEAD);

/** Makes for the waypoint, but turns back for a flock that has been left behind. */
export const showTheWay: Aim = (me, sight) => {
  const { waypoint, vision } = sight.stage;
  if (!waypoint || distance(me, middleOfFlock(sight)) > vision / 2) return keepCompany(me, sight);
  const [x, y] = waypoint.position;
  return { x, y };
};

/** Flies away from whatever is nearest, be it a bird or a hawk. */
export const keepAlone: Aim = (me, sight) => {
  const other = nearest(me, [...otherBirds(sight), ...avatarsIn(sight, AvatarTag.predator)]);
  if (!other) return undefined;
  const stretch = sight.stage.vision / (distance(me, other) || 1);
  return { x: me.x + (me.x - other.x) * stretch, y: me.y + (me.y - other.y) * stretch };
};

const through = (me: Point, prey?: Point): Point | undefined =>
  prey && { x: me.x + 4 * (prey.x - me.x), y: me.y + 4 * (prey.y - me.y) };

/** Hunts the nearest bird, which may be a classmate's. */
export const chaseAnybody: Aim = (me, sight) => through(me, nearest(me, otherBirds(sight)));

/** Of the nearest few birds, hunts the one with the least company. */
export const chaseLoner: Aim = (me, { frame, stage }) => {
  const birds = birdsIn(frame);
  const company = (bird: Body): number =>
    birds.filter(({ x, y }) => (x - bird.x) ** 2 + (y - bird.y) ** 2 < stage.vision ** 2).length;
  const [prey] = closest(me, birds)
    .map((bird) => ({ bird, others: company(bird) }))
    .sort((a, b) => a.others - b.others);
  return through(me, prey?.bird);
};
