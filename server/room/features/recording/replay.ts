import { isDeepStrictEqual } from "node:util";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { stageOf } from "../../../sim/stage.ts";
import { segmentFrom } from "../../../store/history.ts";
import type { RoomContext, Writes } from "../../core/context.ts";
import type { Saver } from "../../core/saver.ts";
import { FRAMES_PER_METRICS } from "../../flock/cadence.ts";
import type { Handlers } from "../../messages/router.ts";
import type { LiveScene } from "../../scene/live-scene.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Connections } from "../../stream/connections.ts";
import type { FrameStream } from "../../stream/frame-stream.ts";
import type { Feature } from "../feature.ts";
import { type BranchNeeds, branchFrom } from "./branch.ts";
import { Keyframes } from "./keyframes.ts";
import { Playhead } from "./playhead.ts";
import type { Recorder } from "./recorder.ts";
import { type Segment, unpackSegment } from "./segment.ts";

export const REPLAY_ITEM = "replay";

export interface ReplayNeeds
  extends BranchNeeds,
    Pick<RoomContext, "code" | "db" | "journal" | "log" | "engines">,
    Writes<"replay"> {
  saver: Saver;
  connections: Connections;
  stream: FrameStream;
  scene: LiveScene;
}

/** Shows everybody the recording while the live flock waits. */
export class Replay implements Feature {
  readonly handlers: Handlers = {
    "host:replay": ({ position, playing }) => this.show(position, playing),
    "host:live": () => this.end(),
    "host:branch": async ({ position }) => {
      branchFrom(this.room, await this.segmentAt(position));
      this.end();
    },
  };
  private readonly room: ReplayNeeds;
  private readonly recorder: Recorder;
  private readonly keyframes: Keyframes;
  private playhead?: Playhead;
  private playing = false;
  /** A position to move to. Scrubbing overwrites it, so only the latest is ever loaded. */
  private wanted?: number;
  /** A segment or a keyframe is on its way. */
  private loading = false;
  /** The frame under the playhead has yet to be shown. */
  private justMoved = false;
  /** Frames wait for the patch that announces a new stage, which goes out at the end of an update. */
  private stageChanged = false;
  private framesOwed = 0;
  private updates = 0;

  constructor(room: ReplayNeeds, recorder: Recorder) {
    this.room = room;
    this.recorder = recorder;
    this.keyframes = new Keyframes(room.engines);
    this.wanted = room.journal.recallOne<number>(REPLAY_ITEM);
  }

  get active(): boolean {
    return this.playhead !== undefined || this.wanted !== undefined;
  }

  /** What everybody should see in place of the live scene. Absent until a segment has loaded. */
  get scene(): Scene | undefined {
    if (!this.playhead) return undefined;
    const { segment, recorded } = this.playhead;
    const live = this.room.scene.current;
    const { obstacles, tally = live.tally, sizes = live.sizes } = recorded;
    return { scenario: segment.scenario, obstacles: new Map(obstacles), tally, sizes };
  }

  update(): void {
    if (this.wanted !== undefined && !this.loading) void this.seek(this.wanted);
    const { playhead } = this;
    if (!playhead) return;
    if (!this.stageChanged && this.room.connections.all.size > 0) this.play(playhead);
    this.stageChanged = false;
    this.room.state.replay.assign({ active: true, playing: this.playing, position: playhead.position });
  }

  async close(): Promise<void> {
    this.playhead = this.wanted = undefined;
    await this.keyframes.release();
  }

  private play(playhead: Playhead): void {
    const { stream, simulation } = this.room;
    const moving = this.playing && this.wanted === undefined && !this.justMoved;
    this.justMoved = false;
    this.framesOwed = moving ? this.framesOwed + simulation.speed : 0;
    const advances = this.framesOwed >= 1 && !playhead.atEnd;
    if (advances) playhead.advance();
    this.framesOwed %= 1;
    const { segment, index } = playhead;
    const { keyframeWanted } = stream;
    const keyframe = keyframeWanted ? this.keyframes.at(segment, index) : undefined;
    stream.sendFrame(advances ? playhead.frame : undefined, keyframe, segment.rolls[index]);
    // Whoever needs a keyframe gets the next update's, so that the others need not wait for it.
    if (keyframeWanted && !keyframe && !this.loading && !(moving && playhead.atEnd)) {
      const next = moving && this.framesOwed + simulation.speed >= 1 ? index + 1 : index;
      void this.load(() => this.keyframes.make(segment, next));
    }
    const { metrics } = playhead.recorded;
    if (metrics && this.updates++ % FRAMES_PER_METRICS === 0) {
      stream.sendReading("metrics", { tick: playhead.tick, metrics });
    }
    if (!moving || !playhead.atEnd) return;
    this.playing = playhead.position + 1 < this.recorder.position;
    if (!this.playing) return;
    this.wanted = playhead.position + 1;
    if (!this.loading) void this.seek(this.wanted);
  }

  private async show(position: number | undefined, playing = this.playing): Promise<void> {
    if (!this.active) await this.segmentAt(position ?? 0);
    this.playing = playing;
    if (position !== undefined || !this.playhead) this.wanted = position ?? this.wanted ?? 0;
    this.room.journal.put(REPLAY_ITEM, this.wanted ?? this.playhead?.position);
  }

  private end(): void {
    const { stream, state, journal } = this.room;
    this.playhead = this.wanted = undefined;
    this.playing = false;
    void this.keyframes.release();
    journal.delete(REPLAY_ITEM);
    state.replay.assign({ active: false, playing: false });
    stream.restart();
  }

  private seek(position: number): Promise<void> {
    const { stream, scene } = this.room;
    return this.load(async () => {
      const playhead = new Playhead(await this.segmentAt(position), position);
      if (this.wanted !== undefined) await this.keyframes.make(playhead.segment, playhead.index);
      if (this.wanted === undefined) return;
      if (this.wanted === position) this.wanted = undefined;
      // A recording that ends early, as after a failed save, gives its last frame again.
      if (playhead.position < position) this.playing = false;
      const { scenario } = this.scene ?? scene.current;
      this.stageChanged ||= !isDeepStrictEqual(stageOf(scenario), stageOf(playhead.segment.scenario));
      this.playhead = playhead;
      this.justMoved = true;
      stream.restart();
    });
  }

  private async load(work: () => Promise<void>): Promise<void> {
    const { connections, log } = this.room;
    this.loading = true;
    try {
      await work();
    } catch (error) {
      log.error({ err: error }, "cannot replay");
      const why = new Refusal("invalid-recording", `The replay stopped: ${(error as Error).message}`);
      connections.warnHosts(why);
      this.end();
    } finally {
      this.loading = false;
    }
  }

  private async segmentAt(position: number): Promise<Segment> {
    const { saver, db, code } = this.room;
    this.recorder.flush();
    await saver.save();
    const last = Math.max(this.recorder.position - 1, 0);
    const row = await segmentFrom(db, code, Math.min(position, last));
    if (!row) throw new Refusal("not-now", "Nothing has been recorded there yet.");
    return unpackSegment(row.data);
  }
}
