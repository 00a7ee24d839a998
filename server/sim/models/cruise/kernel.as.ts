import { takeGroup } from "../../kernel/neighbours/group.as";
import { Offsets, sumWithin } from "../../kernel/neighbours/sums.as";
import { vision } from "../../kernel/settings.as";
import { applyRules, holdSpeed } from "../../kernel/steering.as";

export * from "../../kernel/exports.as";

export let separation: f32;
export let alignment: f32;
export let cohesion: f32;

export function steer(from: i32, to: i32): void {
  while (from < to) {
    from += takeGroup(from, to);
    sumWithin<Offsets>(vision);
    applyRules(separation, alignment, cohesion);
    holdSpeed();
  }
}
