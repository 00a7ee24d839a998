import { AvatarTag, BirdTag, type DecodedFrame } from "../../../shared/codec/frame.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";
import { shortest, TURN } from "../../view/maths.ts";
import { wrapSizes } from "../../view/motion/poses.ts";

/** Clockwise from the way that the bird faces. */
const SIDES = ["ahead", "right", "behind", "left"] as const;

export type Side = (typeof SIDES)[number];

/** Both are absent on a page that does not get the whole flock. */
export interface Surroundings {
  /** How many other birds are within the distance that a bird sees. */
  near?: number;
  nearest?: Side;
}

/** On which side of a person's bird a point lies. */
export function sideOf({ avatars }: DecodedFrame, slot: number, stage: Stage, [x, y]: number[]): Side {
  const [width, height] = wrapSizes(stage);
  const heading = Math.atan2(shortest(avatars.vy[slot], height), shortest(avatars.vx[slot], width));
  const bearing = Math.atan2(shortest(y - avatars.y[slot], height), shortest(x - avatars.x[slot], width));
  return SIDES.at(Math.round(((bearing - heading) / TURN) * SIDES.length) % SIDES.length) as Side;
}

export function surroundingsOf(frame: DecodedFrame | undefined, slot: number, stage: Stage): Surroundings {
  if (!frame || frame.birds.count < frame.flockSize || frame.avatars.tag[slot] !== AvatarTag.bird) return {};
  const { birds, avatars } = frame;
  const [width, height, depth] = wrapSizes(stage);
  let [near, least] = [0, Number.POSITIVE_INFINITY];
  let nearest: Surroundings["nearest"];
  for (const { count, x, y, z, tag } of [birds, avatars]) {
    for (let i = 0; i < count; i++) {
      if (tag === birds.tag ? tag[i] === BirdTag.ABSENT : tag[i] !== AvatarTag.bird || i === slot) continue;
      const [dx, dy] = [shortest(x[i] - avatars.x[slot], width), shortest(y[i] - avatars.y[slot], height)];
      const distance = Math.hypot(dx, dy, z.length > 0 ? shortest(z[i] - avatars.z[slot], depth) : 0);
      if (distance < stage.vision) near++;
      if (distance >= least) continue;
      least = distance;
      nearest = sideOf(frame, slot, stage, [x[i], y[i]]);
    }
  }
  return { near, nearest };
}
