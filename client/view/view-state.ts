import { AvatarTag, type Pasture } from "../../shared/codec/frame.ts";
import type { RolledFrame } from "../../shared/codec/rolls.ts";
import { clamp } from "../../shared/maths.ts";
import type { Point } from "../../shared/protocol/avatar-motion.ts";
import { pilotedBirdId } from "../../shared/protocol/stage.ts";
import type { ParticipantState } from "../../shared/protocol/state.ts";
import { Camera } from "./camera/camera.ts";
import type { CameraInput } from "./camera/camera-input.ts";
import { suitNarrowScreen } from "./camera/narrow-screen.ts";
import type { Point3 } from "./camera/projection.ts";
import type { CameraMode, ViewModel } from "./contract.ts";
import { easing } from "./maths.ts";
import { type Extent, FlockTracker } from "./motion/flock-tracker.ts";
import { FrameBuffer } from "./motion/frame-buffer.ts";
import { Poses } from "./motion/poses.ts";
import { Steering } from "./motion/steering.ts";
import { Prominence } from "./prominence.ts";
import { ShownObstacles } from "./shown-obstacles.ts";
import { Sight } from "./sight.ts";
import { type Theme, themeFor } from "./themes.ts";

const HUNTING_HUE = 2;
const LEADING_HUES = [36, 190, 320, 140, 265];
const LEVEL_MS = 600;
const LEVEL_SAMPLES = 256;
const REACH_MS = 280;
const REGROUP_MS = 500;
/** A great flock is regrouped less often: this many more ms a bird. */
const REGROUP_MS_PER_BIRD = 0.03;

/** What there is to see at the present moment, and from where. It knows nothing of Phaser or the page. */
export class ViewState {
  model: ViewModel;
  theme: Theme;
  readonly camera: Camera;
  readonly birds = new Poses(false);
  readonly avatars = new Poses();
  readonly flocks = new FlockTracker();
  readonly obstacles = new ShownObstacles();
  readonly prominence = new Prominence();
  /** There while this person may see only what their bird sees. */
  sight?: Sight;
  /** The reach of this person's avatar as it is drawn; 0 if it has none. */
  reach = 0;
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
  readonly steering = new Steering();
  reducedMotion: boolean;
  private readonly frames = new FrameBuffer();
  private regroupAt = 0;
  /** By slot, the flock that each person's bird flies in. */
  private pilotedFlocks: number[] = [];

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
    const { edges, world, display } = this.model.stage;
    return edges === "soft" && display?.camera !== "ground" ? (world.depth ?? 0) * -0.3 : 0;
  }

  get me(): ParticipantState | undefined {
    return this.model.participants[this.model.me];
  }

  get myAvatar(): Point3 | undefined {
    return this.me && this.avatars.position(this.me.slot);
  }

  isMyBird(id: number): boolean {
    return this.me?.role === "bird" && id === pilotedBirdId(this.model.stage, this.me.slot);
  }

  /** The poses that hold a bird, which may be a person's, and its index among them. */
  findBird(id: number): [Poses, number] {
    const slot = id - pilotedBirdId(this.model.stage, 0);
    return slot < 0 ? [this.birds, id] : [this.avatars, slot];
  }

  birdPosition(id: number): Point3 | undefined {
    const [poses, index] = this.findBird(id);
    return poses.position(index);
  }

  /** The name of a bird's flock, or 0. */
  flockOf(id: number): number {
    return this.flocks.names[id] ?? this.pilotedFlocks[id - pilotedBirdId(this.model.stage, 0)] ?? 0;
  }

  /** Projects a point, and gives its opacity: 0 if it is over `margin` pixels off the screen, or out of sight. */
  visibility(x: number, y: number, z: number, margin: number): number {
    const { sight, camera } = this;
    if (!sight) return camera.projection.sees(x, y, z, margin) ? 1 : 0;
    const opacity = sight.opacity(x, y, z);
    const { nearest } = sight;
    return opacity > 0 && camera.projection.sees(nearest.x, nearest.y, nearest.z, margin) ? opacity : 0;
  }

  /** An avatar without a participant is a finger on a wall or a demonstration, and is coloured by its role. */
  hueOf(slot: number): number {
    const hunts = this.avatars.bodies.tag[slot] === AvatarTag.predator;
    return this.people.get(slot)?.hue ?? (hunts ? HUNTING_HUE : LEADING_HUES[slot % LEADING_HUES.length]);
  }

  update(model: ViewModel): void {
    const before = this.model;
    this.model = model;
    this.chooseTheme();
    this.obstacles.update(model.obstacles);
    this.sight = model.birdView && this.me?.role === "bird" ? (this.sight ?? new Sight()) : undefined;
    this.people = new Map(Object.values(model.participants).map((person) => [person.slot, person]));
    if (model.camera !== before.camera && model.camera !== this.camera.mode)
      this.camera.setMode(model.camera);
    const [old, world] = [before.stage.world, model.stage.world];
    if (old.width !== world.width || old.height !== world.height || old.depth !== world.depth)
      this.enterWorld();
    else if (model.tool !== before.tool) suitNarrowScreen(this.camera, this.model, this.reducedMotion);
    if (!model.tool) this.steering.target = undefined;
  }

  pushFrame(frame: RolledFrame, now: number): void {
    const epoch = this.frames.newest?.epoch;
    this.frames.push(frame, now);
    const changed = !this.pasture !== !frame.pasture;
    this.pasture = frame.pasture;
    if (changed) this.chooseTheme();
    this.steering.reconcile(frame.avatars, this.me?.slot ?? -1, epoch === this.frames.newest?.epoch);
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
      if (from.rolls && to.rolls) this.birds.roll(from.rolls, to.rolls, share);
      this.avatars.blend(from.avatars, to.avatars, share, this.model.stage, this.elapsed);
      this.steering.predict(this.avatars, this.model, this.frames, this.elapsed);
      this.findLevel();
      this.trackFlocks();
      this.prominence.advance(this.avatars.bodies, this.obstacles.all.length, this.elapsed);
      if (this.me) this.sight?.follow(this.avatars, this.me.slot, this.model.stage);
    }
    this.obstacles.advance(this.elapsed);
    this.glideReach();
    this.camera.advance(this.cameraInput(), this.elapsed);
  }

  resize({ x: width, y: height }: Point): void {
    const { camera } = this;
    if (width === camera.projection.width && height === camera.projection.height) return;
    const wasNarrow = camera.narrow;
    camera.resize(width, height);
    if (!this.model.tool || (!wasNarrow && camera.mode === "whole"))
      suitNarrowScreen(this.camera, this.model, this.reducedMotion);
  }

  private chooseTheme(): void {
    this.theme = themeFor(this.model.stage, this.model.theme, this.pasture !== undefined);
  }

  private glideReach(): void {
    const { stage, sizes } = this.model;
    const role = this.me?.role;
    const powerful = role === "leader" || role === "predator";
    // A room that has not yet told its sizes gives them as 0.
    const wanted = powerful ? sizes?.[`${role}Reach`] || stage.avatars[role].reach : 0;
    this.reach += (wanted - this.reach) * (wanted > 0 && this.reach > 0 ? easing(this.elapsed, REACH_MS) : 1);
  }

  private enterWorld(): void {
    this.level = (this.model.stage.world.depth ?? 0) / 2;
    this.steering.target = undefined;
    this.camera.enter(this.cameraInput());
    suitNarrowScreen(this.camera, this.model, this.reducedMotion);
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
      if (colouring === "flock") this.pilotedFlocks = this.findPilotedFlocks();
      this.regroupAt = this.now + REGROUP_MS + bodies.count * REGROUP_MS_PER_BIRD;
    }
    const found = this.flocks.locate(bodies, stage);
    const radius = this.biggestFlock?.radius;
    if (found && radius) found.radius = radius + (found.radius - radius) * easing(this.elapsed, LEVEL_MS);
    this.biggestFlock = found;
  }

  /** A person's bird belongs to the flock of the first bird that is found within its vision. */
  private findPilotedFlocks(): number[] {
    const { x, y, z, tag, count } = this.avatars.bodies;
    const birds = this.birds.bodies;
    const reach = this.model.stage.vision ** 2;
    return Array.from({ length: count }, (_, slot) => {
      if (tag[slot] !== AvatarTag.bird) return 0;
      const near = (name: number, i: number): boolean =>
        name > 0 &&
        (birds.x[i] - x[slot]) ** 2 + (birds.y[i] - y[slot]) ** 2 + (birds.z[i] - z[slot]) ** 2 < reach;
      return this.flocks.names.find(near) ?? 0;
    });
  }

  private cameraInput(): CameraInput {
    const { stage, tool, me, inspection, steered = false, touched = false } = this.model;
    return {
      world: stage.world,
      birdSize: stage.birdSize,
      avatar: this.myAvatar,
      asBird: this.me?.role === "bird",
      flock:
        (inspection && !this.isMyBird(inspection.bird) ? this.birdPosition(inspection.bird) : undefined) ??
        this.biggestFlock,
      level: this.level,
      ground: this.ground,
      pointing: tool === "steer" || tool === "obstacle",
      steered,
      touched,
      sight: this.sight,
      birds: this.birds.bodies,
      avatars: this.avatars.bodies,
      framesFlock: stage.display?.camera === "ground",
      mayTurn: !tool && !me && !this.model.inLesson,
      reducedMotion: this.reducedMotion,
    };
  }
}
