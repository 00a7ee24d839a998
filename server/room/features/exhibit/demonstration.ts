import { firstBlocks } from "../../../../shared/codec/blocks.ts";
import { FrameDecoder } from "../../../../shared/codec/decoder.ts";
import { BirdTag, type DecodedFrame } from "../../../../shared/codec/frame.ts";
import type { Point } from "../../../../shared/protocol/avatar-motion.ts";
import { DEMO_SLOT } from "../../../../shared/protocol/exhibit.ts";
import { FRAMES_PER_SECOND } from "../../../../shared/protocol/limits.ts";
import type { PowerRole } from "../../../../shared/protocol/stage.ts";
import type { Order, Report } from "../../../sim/engine/engine.ts";
import type { SimulationControl } from "../../flock/simulation-control.ts";
import type { Feature } from "../feature.ts";

const FRAMES_PER_CHASE = 4 * FRAMES_PER_SECOND;
/** A predator aims this many frames ahead of its bird. */
const AIM_AHEAD = 4;
/** A leader circles the middle of the world at this share of its size, looking this many radians ahead. */
const CIRCUIT = 0.3;
const LOOK_AHEAD = 0.7;

/** An avatar that flies by itself, to show passers-by what they could do. It sees the first block of birds. */
export class Demonstration implements Feature {
  role?: PowerRole;
  private readonly simulation: SimulationControl;
  private decoder?: FrameDecoder;
  private frames = 0;

  constructor(simulation: SimulationControl) {
    this.simulation = simulation;
  }

  show(role: PowerRole | undefined): void {
    if (role === this.role) return;
    this.role = role;
    this.decoder = undefined;
    this.simulation.setAvatar(DEMO_SLOT, role);
    if (role) this.simulation.ripple(role === "leader" ? "lead" : "arrive", DEMO_SLOT);
  }

  beforeRun(order: Order): void {
    if (this.role && !this.decoder) order.keyframe = true;
  }

  afterRun({ frame, keyframe }: Report): void {
    const next = keyframe ?? (this.decoder && frame);
    if (!this.role || !next) return;
    this.decoder ??= new FrameDecoder();
    const seen = this.decoder.decode(firstBlocks(next, 1));
    const target = this.role === "leader" ? this.alongCircuit(seen) : this.prey(seen);
    if (target) this.simulation.steer(DEMO_SLOT, target);
  }

  private alongCircuit({ avatars }: DecodedFrame): Point | undefined {
    if (avatars.count <= DEMO_SLOT) return undefined;
    const { width, height } = this.simulation.stage.world;
    const angle =
      Math.atan2(avatars.y[DEMO_SLOT] / height - 0.5, avatars.x[DEMO_SLOT] / width - 0.5) + LOOK_AHEAD;
    return { x: width * (0.5 + CIRCUIT * Math.cos(angle)), y: height * (0.5 + CIRCUIT * Math.sin(angle)) };
  }

  private prey({ birds }: DecodedFrame): Point | undefined {
    const bird = Math.floor(this.frames++ / FRAMES_PER_CHASE) % birds.count;
    if (!birds.count || birds.tag[bird] === BirdTag.ABSENT) return undefined;
    return { x: birds.x[bird] + birds.vx[bird] * AIM_AHEAD, y: birds.y[bird] + birds.vy[bird] * AIM_AHEAD };
  }
}
