// Where students who are on task point. Each uses only what their own page shows.
import { BirdTag } from "../../../shared/codec/frame.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { Aim } from "../mixed.ts";
import { birdsIn } from "../person.ts";

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export function nearest<Place extends Point>(to: Point, places: Place[]): Place | undefined {
  return places.reduce<Place | undefined>(
    (best, place) => (best && distance(best, to) <= distance(place, to) ? best : place),
    undefined,
  );
}

/** Aims through the nearest bird, since an avatar brakes as it nears the pointer. */
export const chase: Aim = (me, { frame }) => {
  const prey = nearest(me, birdsIn(frame));
  return prey && { x: me.x + 4 * (prey.x - me.x), y: me.y + 4 * (prey.y - me.y) };
};

/** Flies to the nearest bird that follows nobody. */
export const gather: Aim = (me, { frame }) =>
  nearest(
    me,
    birdsIn(frame).filter(({ tag }) => tag === BirdTag.FREE),
  );
