import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import type { CameraMode } from "../contract.ts";
import { easing, shortest, TURN } from "../maths.ts";
import type { CameraInput } from "./camera-input.ts";
import { type Fit, fitOf } from "./fit.ts";
import { Framing } from "./framing.ts";
import { overflow } from "./overflow.ts";
import { type Point3, Projection } from "./projection.ts";

const GLIDE_MS = 320;
const DRIFT_MS = 700;
/** How far past the world's edge one may pan, in pixels. */
const SLACK = 48;
const ORBIT_MS = 240_000;
/** Pointing at a level needs an eye well above it. */
const POINTING_PITCH = 0.56;
/** High enough for a finger to choose between near and far, and low enough to keep the horizon well in view. */
const TOUCHED_PITCH = 0.2;
/** The eye's height above the water as a share of the world's: when people steer, it sees more of the water. */
const EYE_HEIGHT = { watching: 0.05, steered: 0.2 };
/** A steered camera backs away to no less than this share of its zoom, quickly, and returns slowly. */
const BACKING = { least: 0.55, outMs: 900, inMs: 6000 };
/** A bird's vision takes up this share of the screen's shorter side, and in 3D is seen from this pitch. */
const SIGHT = { share: 0.94, pitch: 0.9 };
/** One's own avatar is followed past the world's edge, so that it stays within this share of the screen of its middle. */
const AVATAR_LEEWAY = 0.2;
/** The camera goes in on somebody's own bird until the screen's shorter side spans this many birds' lengths, or pixels of each. */
const AS_A_BIRD = { lengths: 32, pixels: 15 };
/** The sine of how far up an eye on the ground looks at most, which keeps the horizon in the picture. */
const UPWARDS = { usual: 0.22, framing: 0.25 };
/** A framed flock of a few birds is still seen from this many times as far as the closest view. */
const FRAMING_ROOM = 5;
const SWING_MS = 900;
const STEEPEST_PITCH = 1.1;

/** Decides what the projection shows. */
export class Camera {
  readonly projection = new Projection();
  mode: CameraMode = "whole";
  yaw = 0;
  /** 1 fills the screen with the world, however the screen is turned. */
  private zoom = 1;
  private wantedZoom = 1;
  private pitch = 0;
  private tilt = 0;
  private backing = 1;
  private framing?: Framing;
  /** The zoom to go back to after following one's own bird. */
  private zoomBeforeBird?: number;
  private settled = false;
  private input: CameraInput;
  private readonly onChanged: (mode: CameraMode) => void;

  /** `onChanged` hears of the modes that the camera takes by itself. */
  constructor(input: CameraInput, onChanged: (mode: CameraMode) => void) {
    this.input = input;
    this.onChanged = onChanged;
  }

  /** Whether the whole world would take up only a strip of an upright screen. */
  get narrow(): boolean {
    return this.projection.height > this.projection.width && this.fit.whole < 0.6;
  }

  /** Crops the world so that it takes up at least this share of the screen. */
  fill(mode: CameraMode, share: number): void {
    this.zoom = this.wantedZoom = Math.max(this.wantedZoom, share);
    this.take(mode);
  }

  private get following(): boolean {
    return this.mode === "follow-me" || this.mode === "follow-flock";
  }

  resize(width: number, height: number): void {
    this.projection.width = Math.max(width, 1);
    this.projection.height = Math.max(height, 1);
    this.settled = false;
    this.advance(this.input, 0);
  }

  setMode(mode: CameraMode): void {
    this.mode = mode;
    const small = Math.min(this.projection.width, this.projection.height) < 600;
    if (this.following) this.wantedZoom = Math.max(this.zoom, small ? 1 : 1.5);
  }

  /** Starts afresh in a world. */
  enter(input: CameraInput): void {
    this.input = input;
    this.yaw = input.world.depth ? 0.3 : 0;
    Object.assign(this.projection.focus, this.middle());
    this.wantedZoom = this.zoom = 1;
    this.zoomBeforeBird = this.framing = undefined;

    this.setMode(this.mode);
    this.advance(input, 0);
    this.settled = false;
  }

  advance(input: CameraInput, elapsed: number): void {
    this.input = input;
    const { focus } = this.projection;
    const share = this.settled ? easing(elapsed, GLIDE_MS) : 1;
    this.settled = true;
    const showsAll = this.mode === "whole" || this.mode === "watch-flock";
    const framing = this.frameFlock(showsAll, elapsed);
    if (framing)
      this.wantedZoom = Math.min(1 / framing.unitsPerPixel / this.fit.cover, this.fit.closest / FRAMING_ROOM);
    else if (showsAll) this.wantedZoom = this.fit.whole * this.backAway(elapsed);
    this.closeInOnBird();
    this.zoom += (this.wantedZoom - this.zoom) * share;
    const subject = this.mode === "follow-me" ? input.avatar : input.flock;
    const goal = showsAll
      ? (framing?.aim ?? this.middle())
      : (this.following && subject) || { ...focus, z: input.level };
    // A flock's middle leaps when it splits or merges, so the camera takes its time.
    const travel = this.mode === "follow-flock" && share < 1 ? easing(elapsed, DRIFT_MS) : share;
    for (const axis of ["x", "y", "z"] as const) focus[axis] += (goal[axis] - focus[axis]) * travel;
    if (input.world.depth) {
      const swing = share < 1 && !input.reducedMotion ? easing(elapsed, SWING_MS) : 1;
      if (input.steered) this.yaw -= shortest(this.yaw, TURN) * swing;
      else if (!input.pointing && !input.reducedMotion) this.yaw += (elapsed / ORBIT_MS) * TURN;
      const wanted = Math.min(this.lowestPitch() + this.tilt, STEEPEST_PITCH);
      this.pitch += (wanted - this.pitch) * (input.mayTurn ? swing : share);
    }
    this.apply();
  }

  /** Not while somebody points at the world, or prefers a picture that holds still. */
  private frameFlock(showsAll: boolean, elapsed: number): Framing | undefined {
    const { framesFlock, pointing, touched, reducedMotion, birds, avatars } = this.input;
    const frames = showsAll && framesFlock && !pointing && !touched && !reducedMotion;
    this.framing = frames ? (this.framing ?? new Framing()) : undefined;
    this.framing?.follow(this.projection, birds, avatars, elapsed);
    return this.framing?.unitsPerPixel ? this.framing : undefined;
  }

  /** Zooms in once, so that the person can still zoom as they like. */
  private closeInOnBird(): void {
    const { asBird, birdSize } = this.input;
    const close = asBird && this.mode === "follow-me";
    if (close === (this.zoomBeforeBird !== undefined)) return;
    if (close) {
      const { width, height } = this.projection;
      const pixels = Math.min(Math.min(width, height) / AS_A_BIRD.lengths, AS_A_BIRD.pixels);
      this.zoomBeforeBird = this.wantedZoom;
      this.wantedZoom = Math.max(this.wantedZoom, pixels / birdSize / this.fit.cover);
    } else {
      if (!asBird) this.wantedZoom = Math.min(this.wantedZoom, this.zoomBeforeBird ?? this.wantedZoom);
      this.zoomBeforeBird = undefined;
    }
  }

  /** Keeps the flock on a 3D wall while people drive it about. Gives the share of the usual zoom. */
  private backAway(elapsed: number): number {
    const { world, steered, touched, reducedMotion, birds } = this.input;
    if (!world.depth || !steered || reducedMotion) this.backing = 1;
    // The world must not slide from under a finger.
    else if (!touched) {
      const wanted = clamp(this.backing / overflow(this.projection, birds), BACKING.least, 1);
      this.backing +=
        (wanted - this.backing) * easing(elapsed, wanted < this.backing ? BACKING.outMs : BACKING.inMs);
    }
    return this.backing;
  }

  /** Drags the world by this many pixels. */
  pan(right: number, down: number): void {
    const { projection } = this;
    this.take("free");
    const moved = projection.overGround(
      right / projection.scale,
      down / projection.scale / Math.max(projection.sinPitch, 0.5),
    );
    projection.focus.x -= moved.x;
    projection.focus.y -= moved.y;
    this.apply();
  }

  orbit(right: number, down: number): void {
    this.yaw += right * 0.005;
    this.tilt = clamp(this.tilt + down * 0.004, 0, STEEPEST_PITCH - this.lowestPitch());
    this.apply();
  }

  /** Zooms at once about a pixel, as fingers do, or glides about the middle without one. */
  zoomBy(factor: number, anchor?: Point): void {
    const { projection } = this;
    const zoom = clamp(this.wantedZoom * factor, this.fit.whole, this.fit.closest);
    if (!Number.isFinite(zoom) || zoom === this.wantedZoom) return;
    this.wantedZoom = zoom;
    if (!this.following) this.take(this.framing ? "follow-flock" : "free");
    if (!anchor) return;
    const before = projection.unproject(anchor, 0);
    this.zoom = zoom;
    this.apply();
    if (this.following || this.input.world.depth) return;
    const after = projection.unproject(anchor, 0);
    projection.focus.x += before.x - after.x;
    projection.focus.y += before.y - after.y;
    this.apply();
  }

  private take(mode: CameraMode): void {
    if (this.mode === mode) return;
    this.mode = mode;
    this.onChanged(mode);
  }

  private middle(): Point3 {
    const { width, height, depth = 0 } = this.input.world;
    return { x: width / 2, y: height / 2, z: depth / 2 };
  }

  private get fit(): Fit {
    return fitOf(this.projection, this.input);
  }

  /** A watcher stands near the ground and looks up, so that the flock shows against the sky. */
  private lowestPitch(): number {
    if (this.input.pointing) return POINTING_PITCH;
    if (this.input.touched) return TOUCHED_PITCH;
    const eye = EYE_HEIGHT[this.input.steered ? "steered" : "watching"];
    const rise = this.projection.focus.z - this.input.ground - (this.input.world.depth ?? 0) * eye;
    return -Math.asin(
      clamp(
        (rise * this.fit.cover * this.zoom) / this.focalLength,
        0,
        UPWARDS[this.framing ? "framing" : "usual"],
      ),
    );
  }

  private get focalLength(): number {
    return this.projection.height * 1.35;
  }

  private apply(): void {
    const { projection } = this;
    const { world, sight, avatar } = this.input;
    const { width, height, depth } = world;
    const close = sight && sight.radius > 0;
    projection.scale = close
      ? (Math.min(projection.width, projection.height) * SIGHT.share) / (2 * sight.radius)
      : this.fit.cover * this.zoom;
    projection.perspective = depth ? projection.scale / this.focalLength : 0;
    if (depth) projection.orient(this.yaw, close ? SIGHT.pitch : this.pitch);
    else projection.orient(this.fit.turned ? -TURN / 4 : 0, TURN / 4);
    if (close) {
      Object.assign(projection.focus, sight.eye);
      return;
    }
    const { screen } = this.fit;
    const followed = this.mode === "follow-me" ? avatar : undefined;
    const keepInside = (axis: "x" | "y", size: number): void => {
      const inset = depth ? 0 : clamp((screen[axis] / 2 - SLACK) / projection.scale, 0, size / 2);
      const leeway = (screen[axis] * AVATAR_LEEWAY) / projection.scale;
      const at = followed?.[axis] ?? size / 2;
      const [least, most] = [Math.min(inset, at + leeway), Math.max(size - inset, at - leeway)];
      projection.focus[axis] = clamp(projection.focus[axis], least, most);
    };
    keepInside("x", width);
    keepInside("y", height);
  }
}
