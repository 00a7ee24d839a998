// Joins still WebP pictures into an animation, as https://developers.google.com/speed/webp/docs/riff_container says.
import type { Screen } from "./studio.ts";

const HEADER_BYTES = 12;
const HAS_ANIMATION = 2;

/** Each as three bytes, the lowest first. */
const numbers = (...values: number[]): Buffer =>
  Buffer.from(values.flatMap((value) => [value & 255, (value >> 8) & 255, value >> 16]));

function chunk(name: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(body.length);
  return Buffer.concat([Buffer.from(name), length, body, Buffer.alloc(body.length % 2)]);
}

/** The chunk with the pixels, without any colour profile before it. */
function pixelsOf(picture: Buffer): Buffer {
  for (let at = HEADER_BYTES; ; ) {
    const length = picture.readUInt32LE(at + 4);
    if (picture.toString("ascii", at, at + 4) === "VP8 ")
      return chunk("VP8 ", picture.subarray(at + 8, at + 8 + length));
    at += 8 + length + (length % 2);
  }
}

/** It loops for ever. */
export function animatedWebp(pictures: Buffer[], { width, height }: Screen, msApart: number): Buffer {
  const size = numbers(width - 1, height - 1);
  return chunk(
    "RIFF",
    Buffer.from("WEBP"),
    chunk("VP8X", Buffer.of(HAS_ANIMATION, 0, 0, 0), size),
    chunk("ANIM", Buffer.alloc(6)),
    ...pictures.map((picture) =>
      chunk("ANMF", numbers(0, 0), size, numbers(msApart), Buffer.of(0), pixelsOf(picture)),
    ),
  );
}
