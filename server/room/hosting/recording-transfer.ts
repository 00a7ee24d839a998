import { setImmediate as nextTurn } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { FrameDecoder } from "../../../shared/codec/decoder.ts";
import { RECORDING_BYTES, RECORDING_EVENTS } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { position } from "../../../shared/protocol/schemas.ts";
import { checkedCheckpoint } from "../../sim/checked-checkpoint.ts";
import { eventsOf, segmentsOf } from "../../store/history.ts";
import { type EventRow, Journal } from "../../store/journal.ts";
import { badRecording, type Chunk, readRecording, writeRecording } from "../../store/recording-file.ts";
import { saveRoom } from "../../store/rooms.ts";
import type { Database } from "../../store/tables.ts";
import type { Services } from "../core/services.ts";
import { RecordedState } from "../features/recording/recorded-state.ts";
import { REPLAY_ITEM } from "../features/recording/replay.ts";
import { packSegment, type Segment, unpackSegment } from "../features/recording/segment.ts";
import { chooseScenario } from "../flock/scenario-choice.ts";
import { outline } from "../flock/simulation-control.ts";
import type { Directory, NewRoom } from "./directory.ts";

const EVENTS_PER_CHUNK = 1000;
/** A recording can be a little over its limit between two sweeps, and its events come on top. */
const FILE_BYTES = 1.5 * RECORDING_BYTES;

const eventList = z
  .array(
    z.object({
      at: z.number().min(0).max(8e15),
      position,
      kind: z.string().regex(/^[a-z-]{1,32}$/),
      detail: z.record(z.string(), z.unknown()),
    }),
  )
  .max(EVENTS_PER_CHUNK);

/** A room's recording as the bytes of one file. It holds no names and no keys. */
export function downloadRecording(db: Database, code: string): AsyncIterable<Uint8Array> {
  return writeRecording(chunksOf(db, code));
}

async function* chunksOf(db: Database, code: string): AsyncGenerator<Chunk> {
  for await (const { data } of segmentsOf(db, code)) yield { kind: "segment", payload: data };
  const events: object[] = [];
  const gathered = (): Chunk => ({ kind: "events", payload: Buffer.from(JSON.stringify(events.splice(0))) });
  for await (const { at, position, kind, detail } of eventsOf(db, code)) {
    if (events.push({ at, position, kind, detail: JSON.parse(detail) }) === EVENTS_PER_CHUNK)
      yield gathered();
  }
  if (events.length > 0) yield gathered();
}

/** Opens a recording file as a new classroom, in replay. A faulty file leaves nothing behind. */
export async function uploadRecording(
  source: AsyncIterable<Uint8Array>,
  directory: Directory,
  services: Services,
): Promise<NewRoom> {
  const chunks = readRecording(source, FILE_BYTES);
  const { value: opening } = await chunks.next();
  if (opening?.kind !== "segment") throw badRecording("it has no frames");
  const first = await checkedSegment(opening.payload, 0, services);

  const fill = async (code: string): Promise<void> => {
    const journal = new Journal();
    const save = (): Promise<void> =>
      saveRoom(services.db, { code, epoch: 0 }, journal.take(), services.now());
    services.capacity.reserveStorage(opening.payload.length);
    journal.put(REPLAY_ITEM, first.start);
    journal.addSegment(packSegment(first));
    await save();
    let end = first.start + first.frames.length;
    let seq = 0;
    for await (const { kind, payload } of chunks) {
      services.capacity.reserveStorage(payload.length);
      if (kind === "segment") {
        const segment = await checkedSegment(payload, end, services);
        end = segment.start + segment.frames.length;
        journal.addSegment(packSegment(segment));
      } else {
        for (const event of checkedEvents(payload)) journal.addEvent({ ...event, seq: seq++ });
        if (seq > 1.5 * RECORDING_EVENTS) throw badRecording(`it has over ${RECORDING_EVENTS} events`);
      }
      await save();
    }
  };
  return directory.create("classroom", first.scenario, { fill });
}

/** Reads all of a segment now, so that nothing in it can fail in front of a class. */
async function checkedSegment(payload: Uint8Array, earliest: number, { limits }: Services): Promise<Segment> {
  try {
    const segment = unpackSegment(payload);
    if (segment.start < earliest) throw new Error("its parts are out of order");
    const scenario = outline(chooseScenario({ scenario: segment.scenario ?? null }, limits));
    const saved = checkedCheckpoint(segment.checkpoint, limits.birdsPerRoom).state.scenario;
    if (saved.model !== scenario.model || !isDeepStrictEqual(saved.world, scenario.world)) {
      throw new Error("a checkpoint belongs to another scenario");
    }
    const recorded = new RecordedState();
    for (const change of segment.changes) {
      recorded.apply(change);
      if (recorded.obstacles.size > limits.obstaclesPerRoom)
        throw new Error(`it has over ${limits.obstaclesPerRoom} obstacles`);
    }
    const decoder = new FrameDecoder();
    for (const frame of segment.frames) {
      if (decoder.decode(frame).flockSize > limits.birdsPerRoom)
        throw new Error(`it has over ${limits.birdsPerRoom} birds`);
      // Live rooms get their turn between frames.
      await nextTurn();
    }
    return { ...segment, scenario };
  } catch (error) {
    if (error instanceof Refusal && error.reason === "bird-limit") throw error;
    throw badRecording((error as Error).message.replace(/\.$/, ""));
  }
}

function checkedEvents(payload: Uint8Array): Omit<EventRow, "seq">[] {
  try {
    const events = eventList.parse(JSON.parse(Buffer.from(payload).toString()));
    return events.map((event) => ({ ...event, detail: JSON.stringify(event.detail) }));
  } catch {
    throw badRecording("its list of events is damaged");
  }
}
