import type { RolledFrame } from "../../shared/codec/rolls.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import type { Happening, Inspection } from "../../shared/protocol/readings.ts";
import type { SkyName, Stage } from "../../shared/protocol/stage.ts";
import type { ObstacleState, ParticipantState, Sizes } from "../../shared/protocol/state.ts";

/** What a press on the canvas does. With any tool, two fingers or the wheel zoom and pan. */
export type Tool = "look" | "obstacle" | "steer";
export type Colouring = "heading" | "flock" | "leader" | "species";
/** `follow-flock` travels with the biggest flock; `watch-flock` shows the whole world and marks it. */
export type CameraMode = "whole" | "free" | "follow-me" | "follow-flock" | "watch-flock";

/** The stage's waypoint, where a lesson has a use for it. */
export interface WaypointView {
  /** It is a secret, and this person has not been told. */
  hidden?: boolean;
  /** Of the area that counts as there. */
  radius?: number;
  /** It shows even beyond a bird's vision, and a pointer leads to it while it is off the screen. */
  pointer?: boolean;
}

/** Everything that the view draws besides the frames. */
export interface ViewModel {
  stage: Stage;
  paused: boolean;
  participants: Record<string, ParticipantState>;
  obstacles: Record<string, ObstacleState>;
  /** Absent: the stage's own. */
  sizes?: Sizes;
  /** While this person flies as a bird, the view shows only what that bird sees. */
  birdView?: boolean;
  /** Absent: as the model shows it. */
  waypoint?: WaypointView;
  /** This person's id; empty on a projector. */
  me: string;
  /** Absent: the view takes no input. */
  tool?: Tool;
  colouring: Colouring;
  camera: CameraMode;
  inspection?: Inspection;
  /** Absent: the model's own sky. */
  theme?: SkyName;
  /** People are steering by this picture from elsewhere, so a 3D world holds still with its flock in view. */
  steered?: boolean;
  /** Fingers on this screen are steering, so a 3D world is also seen from a little above. */
  touched?: boolean;
  /** A class speaks of directions, so the world is not turned to fit an upright picture. */
  inLesson?: boolean;
}

/** What a person's tools do to the world, in world coordinates and always within the world. */
export interface ToolActions {
  /** Throttled to 20 a second, like `moveObstacle`. */
  steer(target: Point): void;
  /** Leaves one's bird to the rules. */
  stopSteering(): void;
  placeObstacle(at: Point): void;
  moveObstacle(id: string, to: Point): void;
  removeObstacle(id: string): void;
}

/** What the person did in the view. */
export interface ViewActions extends ToolActions {
  inspect(bird: number | undefined): void;
  /** Panning by hand frees the camera, and on a narrow screen each tool picks the mode that suits it. */
  cameraChanged(camera: CameraMode): void;
  /** The most birds that this device can draw well, when that is fewer than it gets. It may rise again. */
  wantFewerBirds(birds: number): void;
}

export interface FlockView {
  /** Stops rising when the view has stalled. */
  readonly framesDrawn: number;
  update(model: ViewModel): void;
  /** The view copies what it needs: the decoder reuses the frame's columns. */
  pushFrame(frame: RolledFrame): void;
  show(happenings: Happening[]): void;
  zoomBy(factor: number): void;
  /** Where a point of the world is on the page, in CSS pixels. */
  toScreen(point: Point): Point;
  /** The point of the world under a pixel of the page, or the nearest to it. */
  toWorld(pixel: Point): Point;
  destroy(): void;
}

/** Fills `parent`, and takes the keyboard while `parent` has the focus. */
export type CreateView = (parent: HTMLElement, model: ViewModel, actions: ViewActions) => Promise<FlockView>;
