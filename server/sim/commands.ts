import type { Point } from "../../shared/protocol/avatar-motion.ts";
import type { AvatarRole } from "../../shared/protocol/stage.ts";
import type { Scenario } from "../../shared/scenario/scenario.ts";
import type { Weights } from "../../shared/scenario/weights.ts";
import type { Obstacle } from "./models/model.ts";
import type { Shares } from "./shares.ts";

/** Everything that can be done to a simulation. A scenario and a log of these fix the result. */
export type Command =
  /** The flock eases to them over about a second. */
  | { type: "weights"; weights: Weights }
  /** Places an obstacle, or moves the one with this id. */
  | ({ type: "obstacle"; id: string } & Obstacle)
  | { type: "obstacle:remove"; id: string }
  /** Puts an avatar in a slot, or changes the role of the one there. Without `at`, near the flock. */
  | { type: "avatar"; slot: number; role: AvatarRole; at?: Point }
  | { type: "avatar:remove"; slot: number }
  | ({ type: "steer"; slot: number } & Point)
  | { type: "steer:stop"; slot: number }
  | { type: "shares"; shares: Shares }
  /**
   * Takes new parameters, options and a bird count while the birds fly on. The model and the world must be
   * the same; weights, obstacles and avatars stay as they are.
   */
  | { type: "retune"; scenario: Scenario };
