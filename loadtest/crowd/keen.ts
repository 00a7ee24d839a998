// People who try. Each reacts twice per second, to what their page shows.
import { BirdTag } from "../../shared/codec/frame.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import type { Role } from "../../shared/protocol/state.ts";
import { type Body, birdsIn, bodyAt, type Person } from "./person.ts";

const REACTION_SECONDS = 0.5;
/** They point this many frames ahead of a bird, since it will have moved on by the next look. */
const AIM_AHEAD = 8;

function keenPerson(role: Role, aim: (me: Body, birds: Body[]) => Point | undefined): Person {
  let lookAt: number | undefined;
  return ({ seconds, frame, slot }, send) => {
    if (lookAt === undefined) send("role", { role });
    lookAt ??= seconds;
    const me = bodyAt(frame.avatars, slot);
    if (!me || seconds < lookAt) return;
    lookAt = seconds + REACTION_SECONDS;
    const target = aim(me, birdsIn(frame));
    if (target) send("steer", target);
  };
}

function aheadOfNearest(me: Point, birds: Body[]): Point | undefined {
  if (birds.length === 0) return undefined;
  const distance = ({ x, y }: Point): number => Math.hypot(x - me.x, y - me.y);
  const { x, y, vx, vy } = birds.reduce((best, bird) => (distance(bird) < distance(best) ? bird : best));
  return { x: x + AIM_AHEAD * vx, y: y + AIM_AHEAD * vy };
}

/** Flies to the nearest bird that follows nobody. */
export function keenLeader(): Person {
  return keenPerson("leader", (me, birds) =>
    aheadOfNearest(
      me,
      birds.filter(({ tag }) => tag === BirdTag.FREE),
    ),
  );
}

export function keenHunter(): Person {
  return keenPerson("predator", aheadOfNearest);
}
