import { Encoder, schema, t } from "@colyseus/schema";
import type { Simulation } from "../../server/sim/simulation.ts";
import { FrameDecoder } from "../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../shared/codec/encoder.ts";
import { TICKS_PER_FRAME } from "../../shared/protocol/limits.ts";
import { DEFAULT_PRESET, PRESETS } from "../../shared/scenario/presets.ts";
import { flown, neighboursIn, scenarioOf, settle, settledClassic } from "./flocks.ts";
import { figure, type Row } from "./measure.ts";

const BIRDS = 5000;
/** The predictor takes a few frames to learn the velocities. */
const LEARNING_FRAMES = 8;
const FRAMES = 30;
const unit = "bytes a bird";

/** The size of the birds on the wire. */
export function* stream(): Generator<Row> {
  const ours = codecSizes(settledClassic(BIRDS));
  const measure = `Frame, ${figure(BIRDS)} settled birds`;
  yield { measure, value: ours.delta, unit, target: { atMost: 0.42 }, detail: ours.detail };
  yield { measure: "The same as a keyframe", value: ours.keyframe, unit };
  yield { measure: "The same as one Schema object a bird", value: schemaSize(settledClassic(BIRDS)), unit };
  const lively = codecSizes(settle(scenarioOf(PRESETS[DEFAULT_PRESET].scenario)));
  yield { measure: "Frame, the default preset", value: lively.delta, unit, detail: lively.detail };
}

function codecSizes(simulation: Simulation): { delta: number; keyframe: number; detail: string } {
  const { stage } = simulation;
  const encoder = new FrameEncoder(stage);
  const decoder = new FrameDecoder();
  let total = 0;
  let error = 0;
  for (let index = -LEARNING_FRAMES; index < FRAMES; index++) {
    const frame = flown(simulation, TICKS_PER_FRAME).frame();
    const { bytes } = encoder.encode(frame);
    const { count, x, y } = decoder.decode(bytes).birds;
    if (index >= 0) total += bytes.length;
    for (let id = 0; id < count; id++) {
      error = Math.max(error, Math.abs(x[id] - frame.birds.x[id]), Math.abs(y[id] - frame.birds.y[id]));
    }
  }
  if (!(error <= stage.vision / 120)) throw new Error(`A decoded position is ${error} from the truth.`);
  return {
    delta: total / FRAMES / stage.birds,
    keyframe: encoder.keyframe().bytes.length / stage.birds,
    detail: `largest error ${figure(error)}; ${neighboursIn(simulation)} neighbours`,
  };
}

/** A patch of positions alone, as float32: the least that the obvious design would send. */
function schemaSize(simulation: Simulation): number {
  const Bird = schema({ x: t.float32(), y: t.float32() }, "BenchBird");
  const Flock = schema({ birds: t.array(Bird) }, "BenchFlock");
  Encoder.BUFFER_SIZE = 64 * BIRDS;
  const flock = new Flock();
  const encoder = new Encoder(flock);
  for (let id = 0; id < BIRDS; id++) flock.birds.push(new Bird());
  const patchSize = (): number => {
    const { x, y } = flown(simulation, TICKS_PER_FRAME).frame().birds;
    for (let id = 0; id < BIRDS; id++) flock.birds[id].assign({ x: x[id], y: y[id] });
    const { length } = encoder.encode();
    encoder.discardChanges();
    return length;
  };
  // The first patch also creates the objects.
  patchSize();
  return patchSize() / BIRDS;
}
