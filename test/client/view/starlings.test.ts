import { expect, it } from "vitest";
import { Attitude } from "../../../client/view/draw/attitude.ts";
import { ViewState } from "../../../client/view/view-state.ts";
import { FrameDecoder } from "../../../shared/codec/decoder.ts";
import { FrameEncoder } from "../../../shared/codec/encoder.ts";
import { packRoll } from "../../../shared/codec/rolls.ts";
import { fly, start } from "../../server/sim/flights.ts";
import { frameOf, modelWith } from "./fixtures.ts";

const { stage } = start({ model: "wings" });
const open = (size, changes = {}, reducedMotion = false) =>
  new ViewState(modelWith({ stage, tool: undefined, me: "", ...changes }), size, reducedMotion, () => {});

it("shows as much wing as a bird's true roll turns to the eye", () => {
  const rolls = [0, 0.5, 1.15, -0.5, -1.15];
  const state = open({ x: 1366, y: 768 }, { steered: true }, true);
  const bytes = new Uint8Array(3);
  for (const [bird, roll] of rolls.entries()) packRoll(bytes, bird, roll);
  state.pushFrame(
    {
      ...frameOf(
        0,
        rolls.map(() => ({ x: 120, y: 120, z: 35, vx: 0.6 })),
      ),
      rolls: bytes,
    },
    0,
  );
  state.advance(1000);
  const { projection } = state.camera;
  const attitude = new Attitude(0);
  for (const [bird, roll] of rolls.entries()) {
    attitude.face(projection, state.birds, bird, 1);
    // The bird's back tilts towards its turn, which for a positive roll is towards the eye.
    const facing = Math.sin(roll) * projection.cosPitch + Math.cos(roll) * projection.sinPitch;
    expect(attitude.span * attitude.length).toBeCloseTo(Math.abs(facing), 1);
  }
});

it.each([
  ["a projector", { x: 1920, y: 1080 }],
  ["an upright phone", { x: 390, y: 700 }],
])("keeps the flock large, whole and above the horizon on %s, without sudden moves", (_, size) => {
  const simulation = start({ model: "wings", birds: 1500 });
  const [encoder, decoder] = [new FrameEncoder(stage), new FrameDecoder()];
  const state = open(size);
  const { projection } = state.camera;
  let { scale } = projection;
  for (let frame = 1; frame <= 600; frame++) {
    const now = (frame * 1000) / 15;
    state.pushFrame(decoder.decode(encoder.encode(fly(simulation, 2).frame()).bytes), now);
    state.advance(now);
    const change = Math.abs(Math.log(projection.scale / scale));
    scale = projection.scale;
    if (frame < 45) continue;
    const { x, y, z } = state.birds.bodies;
    const shown = [...x.keys()].filter(
      (bird) => projection.sees(x[bird], y[bird], z[bird], 0) && projection.y < projection.horizon,
    );
    expect(shown.length).toBeGreaterThan(0.9 * 1500);
    expect(projection.horizon).toBeLessThan(size.y);
    expect(scale * stage.world.width).toBeGreaterThan(1.5 * size.x);
    expect(change).toBeLessThan(0.03);
  }
});

it("holds still on the whole world for somebody who prefers less motion", () => {
  const state = open({ x: 1366, y: 768 }, {}, true);
  state.pushFrame(frameOf(0, [{ x: 30, y: 40, z: 35 }]), 0);
  for (let second = 1; second <= 5; second++) state.advance(1000 * second);
  expect(state.camera.projection.focus).toEqual({ x: 120, y: 120, z: 35 });
});
