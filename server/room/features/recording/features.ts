import { lastEvent, recordedSpan } from "../../../store/history.ts";
import type { RoomParts } from "../../core/context.ts";
import type { Feature } from "../feature.ts";
import { EventLog } from "./event-log.ts";
import { Recorder } from "./recorder.ts";
import { Replay } from "./replay.ts";

/** A recording that carries on from whatever is stored, and its replay. */
export async function recordingFeatures(room: RoomParts, wanted = (): boolean => true): Promise<Feature[]> {
  const { db } = room.services;
  const { end } = await recordedSpan(db, room.code);
  const last = await lastEvent(db, room.code);
  const recorder = new Recorder(room, end, wanted);
  return [recorder, new EventLog(room, recorder, (last?.seq ?? -1) + 1), new Replay(room, recorder)];
}
