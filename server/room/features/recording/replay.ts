import { z } from "zod";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { segmentFrom } from "../../../store/history.ts";
import type { RoomParts } from "../../core/context.ts";
import { type Handlers, handler, nothing } from "../../messages/router.ts";
import { FRAMES_PER_METRICS } from "../../session/flock-driver.ts";
import { keepsUp, keyframeWanted, restartStream, sendFrame } from "../../stream/frames.ts";
import type { Feature } from "../feature.ts";
import { branchFrom } from "./branch.ts";
import { Playhead } from "./playhead.ts";
import type { Recorder } from "./recorder.ts";
import { position, type Segment, unpackSegment } from "./segment.ts";

export const REPLAY_ITEM = "replay";

/** The messages that leave the live flock alone, and so make sense during a replay. */
const ALLOWED = /^(stream|inspect|answer|host:(controls|rename|remove|speed|replay|live|branch|answers))$/;

/** Shows everybody the recording while the live flock waits. */
export class Replay implements Feature {
  readonly handlers: Handlers = {
    "host:replay": handler(
      z.strictObject({ position: position.optional(), playing: z.boolean().optional() }).default({}),
      (_room, { position, playing }) => this.show(position, playing),
    ),
    "host:live": handler(nothing, () => this.end()),
    "host:branch": handler(z.strictObject({ position }), async (room, { position }) => {
      branchFrom(room, await this.segmentAt(position));
      this.end();
    }),
  };
  private readonly room: RoomParts;
  private readonly recorder: Recorder;
  private playhead?: Playhead;
  private playing = false;
  /** A position to move to. Scrubbing overwrites it, so only the latest is ever loaded. */
  private wanted?: number;
  private loading = false;
  /** The frame under the playhead has yet to be shown. */
  private justMoved = false;
  private framesOwed = 0;
  private beats = 0;

  constructor(room: RoomParts, recorder: Recorder) {
    this.room = room;
    this.recorder = recorder;
    this.wanted = room.journal.recallOne<number>(REPLAY_ITEM);
  }

  holdsStage(): boolean {
    return this.playhead !== undefined || this.wanted !== undefined;
  }

  vetMessage(type: string): void {
    if (this.holdsStage() && !ALLOWED.test(type))
      throw new Refusal("not-now", "The room is watching a replay.");
  }

  beat(): void {
    if (this.wanted !== undefined && !this.loading) void this.seek(this.wanted);
    const { playhead } = this;
    if (!playhead) return;
    const { audience, flight, obstacles, ballot, state } = this.room;
    // Frames wait for the patch that announces their stage, which goes out at the end of this beat.
    const stageBefore = state.stage;
    flight.show(playhead.segment.scenario);
    if (state.stage === stageBefore && audience.members.size > 0) this.stream(playhead);
    obstacles.show(playhead.scene.obstacles);
    ballot.show(playhead.scene.tally);
    state.replay.assign({ active: true, playing: this.playing, position: playhead.position });
  }

  private stream(playhead: Playhead): void {
    const { audience, flight } = this.room;
    const moving = this.playing && this.wanted === undefined && !this.justMoved;
    this.justMoved = false;
    this.framesOwed = moving ? this.framesOwed + flight.speed : 0;
    const frame = this.framesOwed >= 1 && !playhead.atEnd ? playhead.advance() : undefined;
    this.framesOwed %= 1;
    sendFrame(audience, frame, keyframeWanted(audience) ? playhead.keyframe() : undefined);
    const { metrics } = playhead.scene;
    if (metrics && this.beats++ % FRAMES_PER_METRICS === 0) {
      audience.broadcast("metrics", { tick: playhead.tick, metrics }, keepsUp);
    }
    if (!moving || !playhead.atEnd) return;
    this.playing = playhead.position + 1 < this.recorder.position;
    if (!this.playing) return;
    this.wanted = playhead.position + 1;
    if (!this.loading) void this.seek(this.wanted);
  }

  private async show(position: number | undefined, playing = this.playing): Promise<void> {
    if (!this.holdsStage()) await this.segmentAt(position ?? 0);
    this.playing = playing;
    if (position !== undefined || !this.playhead) this.wanted = position ?? this.wanted ?? 0;
    this.room.journal.put(REPLAY_ITEM, this.wanted ?? this.playhead?.position);
  }

  private end(): void {
    const { audience, flight, obstacles, ballot, state, journal } = this.room;
    this.playhead = this.wanted = undefined;
    this.playing = false;
    journal.delete(REPLAY_ITEM);
    state.replay.assign({ active: false, playing: false });
    flight.show();
    obstacles.show();
    ballot.show();
    restartStream(audience);
  }

  private async seek(position: number): Promise<void> {
    const { audience, services, code } = this.room;
    this.loading = true;
    try {
      const playhead = new Playhead(await this.segmentAt(position), position);
      if (this.wanted === undefined) return;
      if (this.wanted === position) this.wanted = undefined;
      // A recording that ends early, as after a failed save, gives its last frame again.
      if (playhead.position < position) this.playing = false;
      this.playhead = playhead;
      this.justMoved = true;
      restartStream(audience);
    } catch (error) {
      services.log.error({ room: code, err: error }, "cannot replay");
      const why = new Refusal("invalid-recording", `The replay stopped: ${(error as Error).message}`);
      audience.broadcast("refused", why.toJSON(), (member) => member.host);
      this.end();
    } finally {
      this.loading = false;
    }
  }

  private async segmentAt(position: number): Promise<Segment> {
    const { saver, services, code } = this.room;
    this.recorder.flush();
    await saver.save();
    const last = Math.max(this.recorder.position - 1, 0);
    const row = await segmentFrom(services.db, code, Math.min(position, last));
    if (!row) throw new Refusal("not-now", "Nothing has been recorded there yet.");
    return unpackSegment(row.data);
  }
}
