import { AvatarTag, type DecodedFrame, type Pasture } from "../../shared/codec/frame.ts";
import { clamp } from "../../shared/maths.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import { TICKS_PER_FRAME } from "../../shared/protocol/limits.ts";
import type { ParticipantState } from "../../shared/protocol/state.ts";
import { Camera, type CameraInput } from "./camera/camera.ts";
import type { Point3 } from "./camera/projection.ts";
import type { CameraMode, ViewModel } from "./contract.ts";
import { easing } from "./maths.ts";
import { type Extent, FlockTracker } from "./motion/flock-tracker.ts";
import { FrameBuffer } from "./motion/frame-buffer.ts";
import { Poses } from "./motion/poses.ts";
import { Prediction } from "./motion/prediction.ts";
import { type Theme, themeFor } from "./themes.ts";

const HUNTING_HUE = 2;
const LEADING_HUES = [36, 190, 320, 140, 265];
const LEVEL_MS = 600;
const LEVEL_SAMPLES = 256;
const REGROUP_MS = 500;
/** A great flock is regrouped less often: this many more ms a bird. */
const REGROUP_MS_PER_BIRD = 0.03;

/** What there is to see at the present moment, and from where. It knows nothing of Phaser or the page. */
export class ViewState {
  model: ViewModel;
  theme: Theme;
  readonly camera: Camera;
  readonly birds = new Poses();
  readonly avatars = new Poses();
  readonly flocks = new FlockTracker();
  /** Known only while the colours or the camera need it. */
  biggestFlock?: Extent;
  /** Participants by slot. */
  people = new Map<number, ParticipantState>();
  /** The tick on show, with its fraction. */
  tick = 0;
  /** The time of the frame being drawn, and since the one before, in ms. */
  now = 0;
  elapsed = 0;
  /** The height at which the flock flies; 0 in 2D. */
  level = 0;
  /** How far an open world's window has moved. */
  readonly travel: Point = { x: 0, y: 0 };
  pasture?: Pasture;
  /** Where this person has sent their avatar. */
  target?: Point;
  /** The person prefers reduced motion. */
  reducedMotion: boolean;
  private readonly frames = new FrameBuffer();
  private prediction?: Prediction;
  private myJumps = 0;
  private regroupAt = 0;

  constructor(
    model: ViewModel,
    size: Point,
    reducedMotion: boolean,
    onCameraChanged: (mode: CameraMode) => void,
  ) {
    this.model = model;
    this.theme = themeFor(model.stage, model.theme);
    this.reducedMotion = reducedMotion;
    this.camera = new Camera(this.cameraInput(), onCameraChanged);
    this.camera.resize(size.x, size.y);
    this.camera.setMode(model.camera);
    this.enterWorld();
    this.update(model);
  }

  /** The height of the water in 3D. Birds overshoot a soft floor, so it lies well below that. */
  get ground(): number {
    const { edges, world } = this.model.stage;
    return edges === "soft" ? (world.depth ?? 0) * -0.3 : 0;
  }

  get me(): ParticipantState | undefined {
    return this.model.participants[this.model.me];
  }

  get myAvatar(): Point3 | undefined {
    return this.me && this.avatars.position(this.me.slot);
  }

  /** An avatar without a participant is a hand on a wall or a demonstration, and is coloured by its role. */
  hueOf(slot: number): number {
    const hunts = this.avatars.bodies.tag[slot] === AvatarTag.predator;
    return this.people.get(slot)?.hue ?? (hunts ? HUNTING_HUE : LEADING_HUES[slot % LEADING_HUES.length]);
  }

  update(model: ViewModel): void {
    const before = this.model;
    this.model = model;
    this.theme = themeFor(model.stage, model.theme);
    this.people = new Map(Object.values(model.participants).map((person) => [person.slot, person]));
    if (model.camera !== before.camera && model.camera !== this.camera.mode)
      this.camera.setMode(model.camera);
    const [old, world] = [before.stage.world, model.stage.world];
    if (old.width !== world.width || old.height !== world.height || old.depth !== world.depth)
      this.enterWorld();
    else if (model.tool !== before.tool) this.suitNarrowScreen();
    if (!model.tool) this.target = undefined;
  }

  pushFrame(frame: DecodedFrame, now: number): void {
    const epoch = this.frames.newest?.epoch;
    this.frames.push(frame, now);
    this.pasture = frame.pasture;
    const slot = this.me?.slot ?? -1;
    const { count, tag, jumps, x, y } = frame.avatars;
    const flying = slot >= 0 && slot < count && tag[slot] > 0;
    if (!flying || jumps[slot] !== this.myJumps || epoch !== this.frames.newest?.epoch) {
      this.prediction = undefined;
      this.target = undefined;
    }
    if (flying) this.myJumps = jumps[slot];
    this.prediction?.reconcile({ x: x[slot], y: y[slot] });
  }

  advance(now: number): void {
    this.elapsed = clamp(now - this.now, 0, 1000);
    this.now = now;
    const moment = this.frames.momentAt(now);
    if (moment) {
      const { from, to, share } = moment;
      this.tick = from.tick + (to.tick - from.tick) * share;
      this.travel.x = from.travelX + (to.travelX - from.travelX) * share;
      this.travel.y = from.travelY + (to.travelY - from.travelY) * share;
      this.birds.blend(from.birds, to.birds, share, this.model.stage, this.elapsed);
      this.avatars.blend(from.avatars, to.avatars, share, this.model.stage, this.elapsed);
      this.predict();
      this.findLevel();
      this.trackFlocks();
    }
    this.camera.advance(this.cameraInput(), this.elapsed);
  }

  resize({ x: width, y: height }: Point): void {
    const { camera } = this;
    if (width === camera.projection.width && height === camera.projection.height) return;
    const wasNarrow = camera.narrow;
    camera.resize(width, height);
    if (!this.model.tool || (!wasNarrow && camera.mode === "whole")) this.suitNarrowScreen();
  }

  /** The point of the world under a pixel, at the level where this person acts. */
  pointAt(pixel: Point): Point {
    return this.withinWorld(this.camera.projection.unproject(pixel, this.pointingLevel));
  }

  get pointingLevel(): number {
    return (this.model.tool === "steer" ? this.myAvatar?.z : undefined) ?? this.level;
  }

  withinWorld({ x, y }: Point): Point {
    const { width, height } = this.model.stage.world;
    return { x: clamp(x, 0, width), y: clamp(y, 0, height) };
  }

  /** The bird nearest to a pixel, if one is within `reach` pixels. */
  birdAt(pixel: Point, reach: number): number | undefined {
    const { projection } = this.camera;
    const { count, x, y, z, tag } = this.birds.bodies;
    let nearest: number | undefined;
    let least = Math.max(reach, this.model.stage.birdSize * projection.scale);
    for (let i = 0; i < count; i++) {
      if (tag[i] === 0 || !projection.project(x[i], y[i], z[i])) continue;
      const distance = Math.hypot(projection.x - pixel.x, projection.y - pixel.y);
      if (distance < least) [nearest, least] = [i, distance];
    }
    return nearest;
  }

  private enterWorld(): void {
    this.level = (this.model.stage.world.depth ?? 0) / 2;
    this.target = undefined;
    this.camera.enter(this.cameraInput());
    this.suitNarrowScreen();
  }

  private predict(): void {
    const { me, target, model, avatars } = this;
    if (!me || me.role === "observer" || !target || !avatars.has(me.slot)) {
      this.prediction = undefined;
      return;
    }
    const { slot } = me;
    const { x, y } = avatars.bodies;
    const streamed = this.frames.newest?.avatars;
    this.prediction ??= new Prediction({
      x: x[slot],
      y: y[slot],
      vx: (streamed?.vx[slot] ?? 0) / TICKS_PER_FRAME,
      vy: (streamed?.vy[slot] ?? 0) / TICKS_PER_FRAME,
    });
    const ticks = model.paused ? 0 : this.elapsed * this.frames.ticksPerMs;
    this.prediction.advance(ticks, me.role, target, model.stage, Object.values(model.obstacles));
    ({ x: x[slot], y: y[slot] } = this.prediction.position);
    const { vx, vy } = this.prediction.motion;
    const speed = Math.hypot(vx, vy);
    if (speed > model.stage.avatars[me.role].speed / 20) avatars.turn(slot, vx / speed, vy / speed, 0, 1);
  }

  private findLevel(): void {
    const { count, z, tag } = this.birds.bodies;
    let [sum, seen] = [0, 0];
    for (let i = 0; i < count && seen < LEVEL_SAMPLES; i++) {
      if (tag[i] === 0) continue;
      sum += z[i];
      seen++;
    }
    if (seen > 0) this.level += (sum / seen - this.level) * easing(this.elapsed, LEVEL_MS);
  }

  private trackFlocks(): void {
    const { stage, colouring } = this.model;
    const { bodies } = this.birds;
    if (colouring !== "flock" && !this.camera.mode.endsWith("-flock")) {
      this.biggestFlock = undefined;
      return;
    }
    if (this.now >= this.regroupAt) {
      this.flocks.regroup(bodies, stage);
      this.regroupAt = this.now + REGROUP_MS + bodies.count * REGROUP_MS_PER_BIRD;
    }
    const found = this.flocks.locate(bodies, stage);
    const radius = this.biggestFlock?.radius;
    if (found && radius) found.radius = radius + (found.radius - radius) * easing(this.elapsed, LEVEL_MS);
    this.biggestFlock = found;
  }

  /** On a screen that would show the world as a thin strip, goes in close and stays with what matters. */
  private suitNarrowScreen(): void {
    const { camera, model } = this;
    if (!model.tool) {
      // A flat world lies on its side to fill such a screen, but a deep one cannot.
      camera.setMode(model.camera);
      if (camera.narrow && model.stage.world.depth && !this.reducedMotion) camera.fill("follow-flock", 0.62);
      return;
    }
    if (!camera.narrow) return;
    const modes = { look: "follow-flock", obstacle: "free", steer: "follow-me" } as const;
    // A formation is only worth seeing whole, and so is a murmuration.
    const share = model.stage.edges === "open" ? 0.65 : model.stage.world.depth ? 0.75 : 1;
    camera.fill(this.reducedMotion && model.tool === "look" ? "free" : modes[model.tool], share);
  }

  private cameraInput(): CameraInput {
    const { stage, tool, me, inspection, steered = false } = this.model;
    return {
      world: stage.world,
      birdSize: stage.birdSize,
      avatar: this.myAvatar,
      flock: (inspection && this.birds.position(inspection.bird)) ?? this.biggestFlock,
      level: this.level,
      ground: this.ground,
      pointing: tool === "steer" || tool === "obstacle",
      steered,
      mayTurn: !tool && !me,
      reducedMotion: this.reducedMotion,
    };
  }
}
