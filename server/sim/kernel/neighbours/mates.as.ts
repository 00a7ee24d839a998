import { listed, place, position, scratch, stride, write } from "../columns.as";
import { ranges, rangesEnd } from "../grid.as";
import { depth, height, width } from "../settings.as";
import { findCandidates, groupX, groupY, groupZ, skip } from "./group.as";
import { aheadAlong, Careful, inSight, offsetTo, ofSameKind } from "./sight.as";

/** Which of the group count the candidate at a byte offset as a flockmate: its squared distance, or else 0. */
export function mateDistanceSquared<Sight>(at: usize, vx: v128, vy: v128, vz: v128): v128 {
  const dx = inline.always(offsetTo<Sight>(position + at, groupX, width));
  const dy = inline.always(offsetTo<Sight>(position + stride + at, groupY, height));
  const dz =
    DIMENSIONS === 3 ? inline.always(offsetTo<Sight>(position + 2 * stride + at, groupZ, depth)) : groupZ;
  return inline.always(ofSameKind<Sight>(at, inline.always(inSight<Sight>(dx, dy, dz, vx, vy, vz))));
}

/** Lists the flockmates of the last group's first bird, with their squared distances in the scratch column. */
export function listMates(radius: f32): i32 {
  let length = 0;
  findCandidates(radius);
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range); at < load<u32>(range, 4); at += skip << 2) {
      const lanes = mateDistanceSquared<Careful>(at, aheadAlong(0), aheadAlong(1), aheadAlong(2));
      const distanceSquared = f32x4.extract_lane(lanes, 0);
      if (distanceSquared === 0 || distanceSquared >= radius * radius) continue;
      store<u32>(place(listed, length), at >> 2);
      write(scratch, length++, 0, distanceSquared);
    }
  }
  return length;
}
