import type { Sizes } from "../../../shared/protocol/state.ts";
import type { Scenario } from "../../../shared/scenario/scenario.ts";
import type { SizedObstacle } from "../flock/obstacles.ts";
import type { Tally } from "../voting/tally.ts";

/** What people see of a room's world besides the birds, live or recorded. Its values are replaced, never altered. */
export interface Scene {
  scenario: Scenario;
  obstacles: ReadonlyMap<string, SizedObstacle>;
  sizes: Sizes;
  tally: Tally;
}
