import { AvatarTag, type Bodies, FIRST_AUTOMATIC_SLOT } from "../../shared/codec/frame.ts";
import { easing } from "./maths.ts";

/** Up to this many people's marks are shown in full. */
const FEW = 4;
const OBSTACLES_EACH = 4;
const SETTLE_MS = 900;

/** Many marks together draw about as much attention as a few. */
function amongst(count: number): number {
  return Math.min(Math.sqrt(FEW / count), 1);
}

/** How much other people's marks stand out, from 1 among a few people towards 0 in a crowd. */
export class Prominence {
  /** Of leaders and predators, with their followers and ripples. */
  avatars = 1;
  /** Of the marks on people's birds. */
  birds = 1;
  obstacles = 1;
  private known = false;

  advance({ count, tag }: Bodies, obstacles: number, elapsed: number): void {
    let [powers, birds] = [0, 0];
    for (let slot = 0; slot < Math.min(count, FIRST_AUTOMATIC_SLOT); slot++) {
      if (tag[slot] === AvatarTag.bird) birds++;
      else if (tag[slot] !== AvatarTag.ABSENT) powers++;
    }
    const share = this.known ? easing(elapsed, SETTLE_MS) : 1;
    this.known = true;
    this.avatars += (amongst(powers) - this.avatars) * share;
    this.birds += (amongst(birds) - this.birds) * share;
    this.obstacles += (amongst(obstacles / OBSTACLES_EACH) - this.obstacles) * share;
  }
}
