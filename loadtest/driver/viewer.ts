import type { Room } from "@colyseus/sdk";
import { FrameDecoder } from "../../shared/codec/decoder.ts";
import type { DecodedFrame } from "../../shared/codec/frame.ts";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import { joinWithSdk } from "./sdk.ts";

/** A client that decodes every frame, and counts what reaches it. */
export class Viewer {
  readonly room: Room;
  frame?: DecodedFrame;
  frames = 0;
  /** Since the latest keyframe. */
  deltasRunning = 0;
  pauses = 0;
  /** From its socket's opening. */
  secondsToBirds = Number.POSITIVE_INFINITY;
  seatId = "";
  onFrame?: (frame: DecodedFrame) => void;

  static async join(root: string, code: string, options: Partial<JoinOptions>): Promise<Viewer> {
    // Counting from before the request to join errs on the slow side.
    const began = performance.now();
    return new Viewer(await joinWithSdk(root, code, options), began);
  }

  private constructor(room: Room, began: number) {
    this.room = room;
    const decoder = new FrameDecoder();
    room.onMessage("seat", ({ id }) => {
      this.seatId = id;
    });
    room.onMessage("flock", (bytes: Uint8Array) => {
      this.frame = decoder.decode(bytes);
      this.frames++;
      this.deltasRunning = this.frame.keyframe ? 0 : this.deltasRunning + 1;
      if (this.frame.birds.count > 0) {
        this.secondsToBirds = Math.min(this.secondsToBirds, (performance.now() - began) / 1000);
      }
      this.onFrame?.(this.frame);
    });
    let paused = false;
    room.onStateChange((state) => {
      if (state.paused && !paused) this.pauses++;
      paused = state.paused;
    });
  }

  get hasEveryBird(): boolean {
    return this.frame !== undefined && this.frame.birds.count === this.frame.flockSize;
  }
}
