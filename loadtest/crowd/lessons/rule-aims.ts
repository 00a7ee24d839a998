// Aims of students who fly as birds, and act out one rule on the neighbours within their bird's vision.
import { shortest } from "../../../client/view/maths.ts";
import { AvatarTag } from "../../../shared/codec/frame.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Aim } from "../mixed.ts";
import { type Body, birdsIn, bodyAt, type Sight } from "../person.ts";
import { distance, nearest } from "./aims.ts";

/** People point this far from their bird, which is further than it flies before they look again. */
const POINTING_DISTANCE = 100;
/** As a share of the vision. */
const TOO_CLOSE = 0.25;

/** In a wrapped world a page draws each of them at its nearest repeat. */
function neighbours(me: Body, { frame, slot, stage: { world, edges, vision } }: Sight): Body[] {
  const { avatars } = frame;
  const classmates = Array.from({ length: avatars.count }, (_, at) =>
    at !== slot && avatars.tag[at] === AvatarTag.bird ? (bodyAt(avatars, at) ?? []) : [],
  );
  const [width, height] = edges === "wrapped" ? [world.width, world.height] : [0, 0];
  const seen: Body[] = [];
  for (const bird of [...birdsIn(frame), ...classmates.flat()]) {
    const [dx, dy] = [shortest(bird.x - me.x, width), shortest(bird.y - me.y, height)];
    if (dx * dx + dy * dy < vision * vision) seen.push({ ...bird, x: me.x + dx, y: me.y + dy });
  }
  return seen;
}

function along(me: Body, dx: number, dy: number): Point | undefined {
  const stretch = POINTING_DISTANCE / Math.hypot(dx, dy);
  return Number.isFinite(stretch) ? { x: me.x + dx * stretch, y: me.y + dy * stretch } : undefined;
}

const sum = (birds: Body[], of: (bird: Body) => number): number =>
  birds.reduce((total, bird) => total + of(bird), 0);

export const separate: Aim = (me, sight) => {
  const other = nearest(me, neighbours(me, sight));
  if (!other || distance(me, other) > TOO_CLOSE * sight.stage.vision) return undefined;
  return along(me, me.x - other.x, me.y - other.y);
};

export const align: Aim = (me, sight) => {
  const birds = neighbours(me, sight);
  const [dx, dy] = [sum(birds, ({ vx }) => vx), sum(birds, ({ vy }) => vy)];
  return along(me, dx, dy);
};

export const cohere: Aim = (me, sight) => {
  const birds = neighbours(me, sight);
  const [dx, dy] = [sum(birds, ({ x }) => x - me.x), sum(birds, ({ y }) => y - me.y)];
  return along(me, dx, dy);
};

/** Veers one way and then the other, out of step with everybody else. */
export const wander: Aim = (me, { seconds, slot }) => {
  const heading = Math.atan2(me.vy, me.vx) + Math.sin(seconds + slot) / 2;
  return along(me, Math.cos(heading), Math.sin(heading));
};
