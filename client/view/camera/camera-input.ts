import type { Bodies } from "../../../shared/codec/frame.ts";
import type { World } from "../../../shared/scenario/scenario.ts";
import type { Point3 } from "./projection.ts";

export interface CameraInput {
  world: World;
  birdSize: number;
  /** What the following modes follow. */
  avatar?: Point3;
  flock?: Point3;
  /** The avatar is one of the birds, and no larger than they are. */
  asBird: boolean;
  /** The height at which the flock flies. */
  level: number;
  ground: number;
  /** Someone is aiming at the world, so it must hold still and be seen from above. */
  pointing: boolean;
  /** Others steer by this picture, so its right must be the world's. */
  steered: boolean;
  /** They do so with fingers on it. */
  touched: boolean;
  /** All that this person may see, which overrides the mode. */
  sight?: { eye: Point3; radius: number };
  birds: Bodies;
  avatars: Bodies;
  /** The flock is small in its world, so the picture is of the flock wherever it may move. */
  framesFlock: boolean;
  /** Nobody holds this screen, so the world may lie on its side to fill it. */
  mayTurn: boolean;
  reducedMotion: boolean;
}
