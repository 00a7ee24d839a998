// Scripted students. Each acts only on what a page would show them, about three times a second.
import { BirdTag } from "../../../../shared/codec/frame.ts";
import { FRAMES_PER_SECOND } from "../../../../shared/protocol/limits.ts";

const FRAMES_BETWEEN_MOVES = 5;

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const pointOf = (bodies, at) => ({ x: bodies.x[at], y: bodies.y[at], tag: bodies.tag[at] });
const nearest = (to, points) => points.reduce((best, p) => (distance(p, to) < distance(best, to) ? p : best));

/** Lets every student with a role steer to where `aim` says. For `classroom.fly`. */
export function steering(classroom, aim) {
  return (seconds) => {
    if (Math.round(seconds * FRAMES_PER_SECOND) % FRAMES_BETWEEN_MOVES !== 0) return;
    const { stage, frame } = classroom;
    const birds = Array.from({ length: frame.birds.count }, (_, at) => pointOf(frame.birds, at)).filter(
      ({ tag }) => tag !== BirdTag.ABSENT,
    );
    if (birds.length === 0) return;
    for (const student of classroom.students) {
      const { role, slot } = student.seat;
      if (role === "observer" || slot >= frame.avatars.count) continue;
      student.send("steer", place(aim({ me: pointOf(frame.avatars, slot), slot, birds, stage })));
    }
  };
}

const place = ({ x, y }) => ({ x, y });

/** Aims through the nearest bird, since an avatar brakes as it nears the pointer. */
export function chase({ me, birds }) {
  const prey = nearest(me, birds);
  return { x: me.x + 4 * (prey.x - me.x), y: me.y + 4 * (prey.y - me.y) };
}
