import fc from "fast-check";
import { expect, test } from "vitest";
import { firstBlocks, readEncodedFrame } from "../../../shared/codec/blocks.ts";
import { FrameDecoder } from "../../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { BLOCK_SIZE } from "../../../shared/codec/frame.ts";
import { FrameRelay } from "../../../shared/codec/relay.ts";
import { bodiesAt, eventfulFlight, sizesOf, stageOf, worstError } from "./flights.ts";

const size = fc.constantFrom(1, 41, 71.3, 800, 20_000);
const flights = fc
  .record({
    world: fc.record({ width: size, height: size, depth: size }, { requiredKeys: ["width", "height"] }),
    vision: fc.constantFrom(0.5, 2.5, 60, 5000),
    edges: fc.constantFrom("soft", "wrapped"),
    count: fc.constantFrom(0, 1, 7, 60, 512, 513, 1100),
    seed: fc.nat(),
    wildness: fc.constantFrom(0, 0.01, 0.3, 100),
  })
  .map(({ count, seed, wildness, ...fields }) => {
    const stage = stageOf(fields);
    return { stage, frames: () => [...eventfulFlight(stage, count, seed, 16, wildness)] };
  });
const nobody = bodiesAt([]);
const plain = (value) => JSON.stringify(value, (_, v) => (ArrayBuffer.isView(v) ? v.join() : v));

function connect(stage = stageOf()) {
  const encoder = new FrameEncoder(stage);
  const decoder = new FrameDecoder();
  return (frame) => {
    const { bytes } = encoder.encode({ birds: nobody, avatars: nobody, ...frame });
    return { ...decoder.decode(bytes), size: bytes.length };
  };
}

test("a frame that is given velocities carries them, and no velocity upsets the frames after it", () => {
  const speeds = fc.array(fc.oneof(fc.double(), fc.double({ min: -9, max: 9 })), {
    minLength: 3,
    maxLength: 3,
  });
  const holds = fc.property(flights, speeds, fc.nat(8), ({ stage, frames }, velocity, givenAt) => {
    const [encoder, decoder] = [new FrameEncoder(stage), new FrameDecoder()];
    for (const [index, frame] of frames().entries()) {
      const all = velocity.map((value) => Array(frame.birds.count).fill(value));
      const velocities = index === givenAt ? { birds: all, avatars: all } : undefined;
      const { birds, keyframe } = decoder.decode(encoder.encode(frame, velocities).bytes);
      expect(keyframe).toBe(index === 0 || index === givenAt);
      expect(worstError(stage, frame.birds, birds, stage.edges === "wrapped")).toBeLessThanOrEqual(1);
      if (velocities && !frame.travel && birds.count > 0 && Math.abs(velocity[0]) < stage.vision)
        expect(Math.abs(birds.vx[0] - 2 * velocity[0])).toBeLessThan(stage.vision / 120);
    }
  });
  fc.assert(holds, { seed: 12, numRuns: 40 });
});

test("positions stay within the bound, and tags and jumps are exact, whatever happens", () => {
  const holds = fc.property(flights, ({ stage, frames }) => {
    const send = connect(stage);
    const wraps = stage.edges === "wrapped";
    for (const frame of frames()) {
      const decoded = send(frame);
      expect([decoded.tick, decoded.flockSize]).toEqual([frame.tick, frame.birds.count]);
      for (const kind of ["birds", "avatars"]) {
        expect(worstError(stage, frame[kind], decoded[kind], wraps && kind === "birds")).toBeLessThanOrEqual(
          1,
        );
        expect(plain([decoded[kind].tag, decoded[kind].jumps])).toBe(
          plain([frame[kind].tag, frame[kind].jumps]),
        );
      }
      if (wraps)
        expect(decoded.birds.x.every((x) => x >= 0 && x <= Math.fround(sizesOf(stage)[0]))).toBe(true);
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 100 });
});

test("a late joiner sees exactly what everyone else sees, from the encoder's keyframe or a relay's", () => {
  const holds = fc.property(flights, fc.nat(14), ({ stage, frames }, joinsAt) => {
    const encoder = new FrameEncoder(stage);
    const relay = new FrameRelay();
    const late = new FrameDecoder();
    frames().forEach((frame, index) => {
      const { bytes } = encoder.encode(frame);
      const expected = relay.decode(bytes);
      if (index < joinsAt) return;
      if (index === joinsAt) expect(plain(relay.keyframe())).toBe(plain(encoder.keyframe()));
      const decoded = late.decode(index === joinsAt ? encoder.keyframe().bytes : bytes);
      expect(plain(decoded)).toBe(plain({ ...expected, keyframe: index === joinsAt }));
    });
  });
  fc.assert(holds, { seed: 2, numRuns: 30 });
});

test("the first blocks of each frame are a stream of their own", () => {
  const holds = fc.property(flights, fc.nat(3), ({ stage, frames }, blocks) => {
    const encoder = new FrameEncoder(stage);
    const [wall, phone] = [new FrameDecoder(), new FrameDecoder()];
    for (const frame of frames()) {
      const encoded = encoder.encode(frame);
      expect(readEncodedFrame(encoded.bytes).blockEnds).toEqual(encoded.blockEnds);
      const whole = wall.decode(firstBlocks(encoded, undefined));
      const part = phone.decode(firstBlocks(encoded, blocks));
      expect(part.birds.count).toBe(Math.min(frame.birds.count, blocks * BLOCK_SIZE));
      expect(plain([part.flockSize, part.avatars, part.birds.y])).toBe(
        plain([whole.flockSize, whole.avatars, whole.birds.y.subarray(0, part.birds.count)]),
      );
    }
  });
  fc.assert(holds, { seed: 3, numRuns: 30 });
});

test("error does not drift, even past the turn of the sequence number", () => {
  const send = connect();
  let worst = 0;
  for (let frame = 0; frame < 66_000; frame++) {
    const birds = bodiesAt([[400 + 300 * Math.cos(frame / 40), 300 + 200 * Math.sin(frame / 31)]]);
    worst = Math.max(
      worst,
      worstError(stageOf(), birds, send({ tick: 2 ** 40 + 2 * frame, birds }).birds, false),
    );
  }
  expect(worst).toBeLessThanOrEqual(1);
});

test.each([1, 2])("velocity points the way smoothly across a wrapped edge, %i ticks a frame", (ticks) => {
  const send = connect(stageOf({ edges: "wrapped" }));
  const sizes = [];
  for (let frame = 0; frame < 600; frame++) {
    const tick = frame * ticks;
    const { birds, size } = send({ tick, birds: bodiesAt([[(3.1 * tick) % 800, (1.7 * tick) % 600]]) });
    if (frame < 8) continue;
    sizes.push(size);
    expect(Math.hypot(birds.vx[0] - 6.2, birds.vy[0] - 3.4)).toBeLessThan(0.7);
  }
  expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
});

test("a paused flock holds still, keeps its headings and costs next to nothing", () => {
  const send = connect();
  const at = (tick) => ({
    tick,
    birds: bodiesAt(Array.from({ length: 500 }, (_, id) => [id + tick * 1.3, id])),
  });
  const moving = [0, 2, 4, 6].map((tick) => send(at(tick)))[3];
  const paused = send(at(6));
  expect(paused.birds).toEqual(moving.birds);
  expect(paused.size).toBeLessThan(32);
});

test("an avatar that stops does not tremble", () => {
  const send = connect();
  const seen = Array.from({ length: 40 }, (_, frame) => {
    const { avatars } = send({ tick: 2 * frame, avatars: bodiesAt([[7.3 * Math.min(frame, 10), 5]]) });
    return `${avatars.x[0]} ${avatars.vx[0]}`;
  });
  expect(new Set(seen.slice(11)).size).toBe(1);
});

test("a jump leaves no spike in the velocity, and empty avatar slots are free", () => {
  const send = connect();
  const slots = Array.from({ length: 1000 }, () => [10, 10]);
  const avatars = bodiesAt(slots, [...Array(999).fill(0), 2]);
  send({ tick: 0, birds: bodiesAt([[5, 5]]), avatars });
  const { birds, size } = send({ tick: 2, birds: bodiesAt([[700, 500]], [1], [1]), avatars });
  expect([birds.vx[0], birds.jumps[0]]).toEqual([0, 1]);
  expect(size).toBeLessThan(50);
});

test.each(["soft", "wrapped"])("wild and non-finite positions leave no trace in a %s world", (edges) => {
  const stage = stageOf({ edges });
  const send = connect(stage);
  let tick = -2;
  const fly = (x) => {
    tick += 2;
    return send({ tick, birds: bodiesAt([[x, 50]]) }).birds;
  };
  for (const wild of [NaN, Infinity, -Infinity, 3e38, -3e38, 1e7, 500]) {
    const shaken = fly(wild);
    expect([shaken.x[0], shaken.vx[0]].every(Number.isFinite)).toBe(true);
    for (let frame = 0; frame < 8; frame++) {
      expect(Math.abs(fly(100 + 4 * frame).x[0] - 100 - 4 * frame)).toBeLessThanOrEqual(0.5);
    }
    expect(Math.abs(fly(132).vx[0] - 4)).toBeLessThan(1);
  }
});

test("travel arrives exactly, in deltas and keyframes", () => {
  const send = connect(stageOf({ edges: "open" }));
  for (const tick of [0, 2]) {
    const travel = {
      x: 1e9 + 0.125 + tick,
      y: -3.3,
      vx: Float32Array.of(0.1, 9),
      vy: Float32Array.of(NaN, 9),
    };
    expect(send({ tick, birds: bodiesAt([[1, 2]]), travel }).travel).toEqual({
      ...travel,
      vx: Float32Array.of(0.1),
      vy: Float32Array.of(0),
    });
  }
});
