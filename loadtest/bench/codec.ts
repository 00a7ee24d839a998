import { FrameDecoder } from "../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../shared/codec/encoder.ts";
import { flown, LARGE, SMALL, settledClassic } from "./flocks.ts";
import { bestTimes, figure, perBird, type Row } from "./measure.ts";

/** The time to encode and to decode a frame, against one step of the same flock. */
export function* codec(): Generator<Row> {
  for (const birds of [SMALL, LARGE]) {
    const simulation = settledClassic(birds);
    const encoder = new FrameEncoder(simulation.stage);
    const decoder = new FrameDecoder();
    let frame = simulation.frame();
    let { bytes } = encoder.encode(frame);
    decoder.decode(bytes);
    const [step, , encode, decode] = bestTimes(40, [
      () => simulation.step(),
      () => {
        frame = flown(simulation, 1).frame();
      },
      () => {
        bytes = encoder.encode(frame).bytes;
      },
      () => decoder.decode(bytes),
    ]);
    for (const [name, ms] of Object.entries({ Encoding: encode, Decoding: decode })) {
      const measure = `${name} a frame, ${figure(birds)} birds`;
      yield { measure, value: ms / step, unit: "steps", target: { atMost: 0.5 }, detail: perBird(ms, birds) };
    }
  }
}
