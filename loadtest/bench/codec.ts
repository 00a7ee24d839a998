import { FrameDecoder } from "../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../shared/codec/encoder.ts";
import { flown, LARGE, SMALL, settledClassic } from "./flocks.ts";
import { figure, milliseconds, perBird, type Row, ratioOf } from "./measure.ts";

const ROUNDS = 41;

/** The time to encode and to decode a frame, against one step of the same flock. */
export function* codec(): Generator<Row> {
  for (const birds of [SMALL, LARGE]) {
    const simulation = settledClassic(birds);
    const encoder = new FrameEncoder(simulation.stage);
    const decoder = new FrameDecoder();
    let { bytes } = encoder.encode(simulation.frame());
    decoder.decode(bytes);
    const rounds = Array.from({ length: ROUNDS }, () => {
      const step = milliseconds(() => simulation.step());
      const frame = flown(simulation, 1).frame();
      const Encoding = milliseconds(() => {
        bytes = encoder.encode(frame).bytes;
      });
      return { step, Encoding, Decoding: milliseconds(() => decoder.decode(bytes)) };
    });
    for (const name of ["Encoding", "Decoding"] as const) {
      const { value, spread, times } = ratioOf(rounds.map((round) => [round[name], round.step]));
      const measure = `${name} a frame, ${figure(birds)} birds`;
      const detail = `${spread}; ${perBird(times[0], birds)}`;
      yield { measure, value, unit: "steps", target: { atMost: 0.5 }, detail };
    }
  }
}
