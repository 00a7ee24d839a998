import { clamp } from "../../../shared/maths.ts";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { turnsWhenUpright } from "../../../shared/protocol/exhibit.ts";
import type { World } from "../../../shared/scenario/scenario.ts";
import type { CameraMode } from "../contract.ts";
import { easing, shortest, TURN } from "../maths.ts";
import { Lens, type Point3 } from "./lens.ts";

const GLIDE_MS = 320;
const DRIFT_MS = 700;
/** How far past the world's edge one may pan, in pixels. */
const SLACK = 48;
/** The closest view still spans this many birds' lengths. */
const CLOSEST_BIRDS = 12;
const ORBIT_MS = 240_000;
/** Pointing at a level needs an eye well above it. */
const POINTING_PITCH = 0.56;
/** Low enough to keep the horizon in the picture. */
const STEERED_PITCH = 0.27;
const SWING_MS = 900;
const STEEPEST_PITCH = 1.1;

export interface Shot {
  world: World;
  birdSize: number;
  /** What the following modes follow. */
  avatar?: Point3;
  flock?: Point3;
  /** The height at which the flock flies. */
  level: number;
  ground: number;
  /** Someone is aiming at the sky, so it must hold still and be seen from above. */
  pointing: boolean;
  /** Others steer by this picture, so its right must be the world's. */
  steered: boolean;
  /** Nobody holds this screen, so the world may lie on its side to fill it. */
  mayTurn: boolean;
  calm: boolean;
}

/** Decides where the lens looks. */
export class Camera {
  readonly lens = new Lens();
  mode: CameraMode = "whole";
  yaw = 0;
  /** 1 fills the screen with the world, however the screen is turned. */
  private zoom = 1;
  private wantedZoom = 1;
  private pitch = 0;
  private tilt = 0;
  private settled = false;
  private shot: Shot;
  private readonly onChanged: (mode: CameraMode) => void;

  /** `onChanged` hears of the modes that the camera takes by itself. */
  constructor(shot: Shot, onChanged: (mode: CameraMode) => void) {
    this.shot = shot;
    this.onChanged = onChanged;
  }

  /** Whether the whole world would take up only a strip of an upright screen. */
  get narrow(): boolean {
    return this.lens.height > this.lens.width && this.scales().whole < 0.6;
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
    this.lens.width = Math.max(width, 1);
    this.lens.height = Math.max(height, 1);
    this.settled = false;
    this.advance(this.shot, 0);
  }

  setMode(mode: CameraMode): void {
    this.mode = mode;
    const small = Math.min(this.lens.width, this.lens.height) < 600;
    if (this.following) this.wantedZoom = Math.max(this.zoom, small ? 1 : 1.5);
  }

  /** Starts afresh in a world. */
  enter(shot: Shot): void {
    this.shot = shot;
    this.yaw = shot.world.depth ? 0.3 : 0;
    Object.assign(this.lens.focus, this.middle());
    this.wantedZoom = this.zoom = 1;

    this.setMode(this.mode);
    this.advance(shot, 0);
    this.settled = false;
  }

  advance(shot: Shot, elapsed: number): void {
    this.shot = shot;
    const { focus } = this.lens;
    const share = this.settled ? easing(elapsed, GLIDE_MS) : 1;
    this.settled = true;
    const showsAll = this.mode === "whole" || this.mode === "watch-flock";
    if (showsAll) this.wantedZoom = this.scales().whole;
    this.zoom += (this.wantedZoom - this.zoom) * share;
    const subject = this.mode === "follow-me" ? shot.avatar : shot.flock;
    const goal = showsAll ? this.middle() : (this.following && subject) || { ...focus, z: shot.level };
    // A flock's middle leaps when it splits or merges, so the camera takes its time.
    const travel = this.mode === "follow-flock" && share < 1 ? easing(elapsed, DRIFT_MS) : share;
    for (const axis of ["x", "y", "z"] as const) focus[axis] += (goal[axis] - focus[axis]) * travel;
    if (shot.world.depth) {
      const swing = share < 1 && !shot.calm ? easing(elapsed, SWING_MS) : 1;
      if (shot.steered) this.yaw -= shortest(this.yaw, TURN) * swing;
      else if (!shot.pointing && !shot.calm) this.yaw += (elapsed / ORBIT_MS) * TURN;
      const wanted = Math.min(this.lowestPitch() + this.tilt, STEEPEST_PITCH);
      this.pitch += (wanted - this.pitch) * (shot.mayTurn ? swing : share);
    }
    this.apply();
  }

  /** Drags the world by this many pixels. */
  pan(right: number, down: number): void {
    const { lens } = this;
    this.take("free");
    const moved = lens.overGround(right / lens.scale, down / lens.scale / Math.max(lens.sinPitch, 0.5));
    lens.focus.x -= moved.x;
    lens.focus.y -= moved.y;
    this.apply();
  }

  orbit(right: number, down: number): void {
    this.yaw += right * 0.005;
    this.tilt = clamp(this.tilt + down * 0.004, 0, STEEPEST_PITCH - this.lowestPitch());
    this.apply();
  }

  /** Zooms at once about a pixel, as fingers do, or glides about the middle without one. */
  zoomBy(factor: number, anchor?: Point): void {
    const { lens } = this;
    const { cover, whole } = this.scales();
    const closest = Math.min(lens.width, lens.height) / (this.shot.birdSize * CLOSEST_BIRDS) / cover;
    const zoom = clamp(this.wantedZoom * factor, whole, Math.max(closest, 2));
    if (!Number.isFinite(zoom) || zoom === this.wantedZoom) return;
    this.wantedZoom = zoom;
    if (!this.following) this.take("free");
    if (!anchor) return;
    const before = lens.unproject(anchor, 0);
    this.zoom = zoom;
    this.apply();
    if (this.following || this.shot.world.depth) return;
    const after = lens.unproject(anchor, 0);
    lens.focus.x += before.x - after.x;
    lens.focus.y += before.y - after.y;
    this.apply();
  }

  private take(mode: CameraMode): void {
    if (this.mode === mode) return;
    this.mode = mode;
    this.onChanged(mode);
  }

  private middle(): Point3 {
    const { width, height, depth = 0 } = this.shot.world;
    return { x: width / 2, y: height / 2, z: depth / 2 };
  }

  private get turned(): boolean {
    const { world, mayTurn } = this.shot;
    return mayTurn && this.lens.height > this.lens.width && turnsWhenUpright(world);
  }

  /** The screen's size along the world's x and y. */
  private extent(): Point {
    const { width, height } = this.lens;
    return this.turned ? { x: height, y: width } : { x: width, y: height };
  }

  /** The scale that fills the screen, and the zoom that shows the whole world. */
  private scales(): { cover: number; whole: number } {
    const { width, height, depth } = this.shot.world;
    const screen = this.extent();
    const across = screen.x / (depth ? Math.max(width, height) * 1.15 : width);
    const down = screen.y / (depth ? Math.max(depth * 1.7, Math.min(width, height) * 0.75) : height);
    const cover = depth ? down : Math.max(across, down);
    return { cover, whole: Math.min(across, down) / cover };
  }

  /** A watcher stands near the ground and looks up, so that the flock shows against the sky. */
  private lowestPitch(): number {
    if (this.shot.pointing) return POINTING_PITCH;
    if (this.shot.steered) return STEERED_PITCH;
    const rise = this.lens.focus.z - this.shot.ground - (this.shot.world.depth ?? 0) * 0.05;
    return -Math.asin(clamp((rise * this.scales().cover * this.zoom) / this.focalLength, 0, 0.22));
  }

  private get focalLength(): number {
    return this.lens.height * 1.35;
  }

  private apply(): void {
    const { lens } = this;
    const { width, height, depth } = this.shot.world;
    lens.scale = this.scales().cover * this.zoom;
    lens.perspective = depth ? lens.scale / this.focalLength : 0;
    if (depth) lens.orient(this.yaw, this.pitch);
    else lens.orient(this.turned ? -TURN / 4 : 0, TURN / 4);
    const screen = this.extent();
    const keepInside = (value: number, size: number, pixels: number): number => {
      const inset = depth ? 0 : clamp((pixels / 2 - SLACK) / lens.scale, 0, size / 2);
      return clamp(value, inset, size - inset);
    };
    lens.focus.x = keepInside(lens.focus.x, width, screen.x);
    lens.focus.y = keepInside(lens.focus.y, height, screen.y);
  }
}
