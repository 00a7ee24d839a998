import { listed, place, position, scratch, stride, write } from "./columns.as";
import { ranges, rangesEnd } from "./grid.as";
import { findCandidates, groupX, groupY, groupZ, inCone, offsetTo, sameKind, skip, within } from "./group.as";
import { all, only, squared } from "./lanes.as";
import { depth, height, width } from "./settings.as";

/** Which of the group count the candidate at a byte offset as a flockmate: its squared distance, or else 0. */
export function mateDistanceSquared(at: usize, withCare: bool): v128 {
  const dx = inline.always(offsetTo(position + at, groupX, width, withCare));
  const dy = inline.always(offsetTo(position + stride + at, groupY, height, withCare));
  const dz =
    DIMENSIONS === 3 ? inline.always(offsetTo(position + 2 * stride + at, groupZ, depth, withCare)) : groupZ;
  const distanceSquared = squared(dx, dy, dz);
  return withCare
    ? only(only(sameKind(at), inCone(dx, dy, dz, distanceSquared)), distanceSquared)
    : distanceSquared;
}

/** Lists the flockmates of the last group's first bird, with their squared distances in the scratch column. */
export function listMates(radius: f32): i32 {
  let length = 0;
  findCandidates(radius);
  for (let range = ranges; range < rangesEnd; range += 8) {
    for (let at: usize = load<u32>(range); at < load<u32>(range, 4); at += skip << 2) {
      const distanceSquared = mateDistanceSquared(at, true);
      if (i32x4.extract_lane(within(distanceSquared, all(radius * radius)), 0) === 0) continue;
      store<u32>(place(listed, length), at >> 2);
      write(scratch, length++, 0, f32x4.extract_lane(distanceSquared, 0));
    }
  }
  return length;
}
