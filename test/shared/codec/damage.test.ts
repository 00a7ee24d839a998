import fc from "fast-check";
import { expect, test } from "vitest";
import { BitWriter } from "../../../shared/codec/bit-writer.ts";
import { findSections, firstBlocks, sectionCheck } from "../../../shared/codec/blocks.ts";
import { FrameDecoder, FrameError } from "../../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { writeHeading } from "../../../shared/codec/keyframe-writer.ts";
import { bodiesAt, eventfulFlight, stageOf } from "./flights.ts";

const stage = stageOf({ edges: "wrapped" });
const encoder = new FrameEncoder(stage);
const [first, second, third] = [...eventfulFlight(stage, 600, 1, 3)].map((frame) => encoder.encode(frame));
const latest = encoder.keyframe();

function afterFirst() {
  const decoder = new FrameDecoder();
  decoder.decode(first.bytes);
  return decoder;
}

function headerOnly(fields) {
  const writer = new BitWriter();
  writeHeading(writer, { sequence: 0, tick: 0, flockSize: 0, avatars: { count: 0 }, ...fields }, true);
  writer.endSection();
  return writer.endFrame().bytes;
}

test("bytes may be a view into a larger buffer", () => {
  const padded = Buffer.concat([Buffer.from([9, 9, 9]), first.bytes, Buffer.from([9])]);
  expect(new FrameDecoder().decode(padded.subarray(3, -1))).toEqual(new FrameDecoder().decode(first.bytes));
});

test("a frame cut anywhere but at a block's end is called truncated", () => {
  const decoder = afterFirst();
  for (let length = 0; length < second.bytes.length; length++) {
    if (second.blockEnds.includes(length)) continue;
    expect(() => decoder.decode(second.bytes.subarray(0, length))).toThrow(/truncated/);
  }
});

test("a flipped bit in any byte is noticed, and the stream can go on", () => {
  const decoder = afterFirst();
  second.bytes.forEach((byte, at) => {
    expect(() => decoder.decode(second.bytes.with(at, byte ^ (1 << (at % 8))))).toThrow(FrameError);
  });
  expect(decoder.decode(second.bytes)).toEqual(afterFirst().decode(second.bytes));
});

test("a newer version is named", () => {
  expect(() => new FrameDecoder().decode(first.bytes.with(0, 2))).toThrow(/version 2; this release reads 1/);
});

test("a delta needs the frame before it, and a keyframe mends the gap", () => {
  expect(() => new FrameDecoder().decode(second.bytes)).toThrow(/keyframe is needed/);
  const decoder = afterFirst();
  expect(() => decoder.decode(third.bytes)).toThrow(/Delta 3 does not follow frame 1/);
  expect(decoder.decode(latest.bytes).keyframe).toBe(true);
});

test("a client may take fewer blocks at once, but more only with a keyframe", () => {
  const steady = new FrameEncoder(stage);
  const next = () =>
    steady.encode({ tick: 0, birds: bodiesAt(Array(600).fill([1, 1])), avatars: bodiesAt([]) });
  const decoder = new FrameDecoder();
  decoder.decode(next().bytes);
  expect(decoder.decode(firstBlocks(next(), 1)).birds.count).toBe(512);
  expect(() => decoder.decode(next().bytes)).toThrow(/blocks that the frame before lacked/);
});

test("claims past the limits or past the bytes are refused", () => {
  const decode = (fields) => () => new FrameDecoder().decode(headerOnly(fields));
  expect(decode({ flockSize: 1e9 })).toThrow(/1000000000 birds; the most is 100000/);
  expect(decode({ avatars: { count: 1e9 } })).toThrow(/1000000000 avatars/);
  expect(decode({ flockSize: 1e5, travel: { x: 0, y: 0, vx: [], vy: [] } })).toThrow(/more than its bytes/);
});

test("the encoder refuses what no decoder would read", () => {
  const frame = { tick: 0, birds: bodiesAt([]), avatars: bodiesAt([]) };
  expect(() => encoder.encode({ ...frame, birds: { ...frame.birds, count: 100_001 } })).toThrow(/at most/);
  expect(() => encoder.encode({ ...frame, tick: NaN })).toThrow(/not a tick/);
});

test("garbage behind valid checks gives a FrameError or finite birds, and a keyframe always recovers", () => {
  const expected = new FrameDecoder().decode(latest.bytes).birds.x.join();
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(60), fc.nat()), fc.nat(255)), { maxLength: 6 });
  const holds = fc.property(fc.constantFrom(first, second), edits, (frame, changes) => {
    const bytes = frame.bytes.slice();
    const sections = findSections(bytes);
    for (const [index, offset, value] of changes) {
      const { start, end } = sections[index % sections.length];
      bytes[start + (offset % (end - start))] = value;
    }
    sections.reduce((previous, section) => {
      const check = sectionCheck(bytes, section, previous);
      bytes.set([check >> 8, check], section.end);
      return check;
    }, 0);
    const decoder = afterFirst();
    let outcome: unknown;
    try {
      outcome = decoder.decode(bytes).birds.x.every(Number.isFinite);
    } catch (error) {
      outcome = error instanceof FrameError || error;
    }
    expect(outcome).toBe(true);
    expect(decoder.decode(latest.bytes).birds.x.join()).toBe(expected);
  });
  fc.assert(holds, { seed: 6, numRuns: 1500 });
});

test("random bytes are refused", () => {
  const holds = fc.property(fc.uint8Array(), (bytes) => {
    expect(() => new FrameDecoder().decode(Uint8Array.of(1, ...bytes))).toThrow(FrameError);
  });
  fc.assert(holds, { seed: 7, numRuns: 500 });
});
