import { lastEvent, recordedSpan } from "../../../store/history.ts";
import { EventLog, type EventLogNeeds } from "./event-log.ts";
import { Recorder, type RecorderNeeds } from "./recorder.ts";
import { Replay, type ReplayNeeds } from "./replay.ts";

export type RecordingNeeds = RecorderNeeds & EventLogNeeds & ReplayNeeds;

/** A recording that carries on from whatever is stored, and its replay. */
export async function recordingFeatures(
  room: RecordingNeeds,
  wanted = (): boolean => true,
): Promise<{ recorder: Recorder; eventLog: EventLog; replay: Replay }> {
  const { end } = await recordedSpan(room.db, room.code);
  const last = await lastEvent(room.db, room.code);
  const recorder = new Recorder(room, end, wanted);
  const eventLog = new EventLog(room, recorder, (last?.seq ?? -1) + 1);
  return { recorder, eventLog, replay: new Replay(room, recorder) };
}
