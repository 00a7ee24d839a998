import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pointAt } from "../../../client/view/input/picking.ts";
import { ViewState } from "../../../client/view/view-state.ts";
import { frameOf, modelWith, person, STAGE } from "./fixtures.ts";

const PHONE = { x: 390, y: 700 };
const LAPTOP = { x: 1366, y: 768 };
const DEEP = { ...STAGE, world: { ...STAGE.world, depth: 600 } };
const CORNERS = [
  [0, 0],
  [1600, 0],
  [0, 900],
  [1600, 900],
];

function open(size, changes, reducedMotion = false) {
  const modes = [];
  const state = new ViewState(modelWith(changes), size, reducedMotion, (mode) => modes.push(mode));
  const settle = () => {
    for (let i = 0; i < 20; i++) state.advance(state.now + 500);
  };
  settle();
  return { state, settle, modes, camera: state.camera, projection: state.camera.projection };
}

describe("the camera", () => {
  it("shows the whole world on a laptop", () => {
    const { projection, modes } = open(LAPTOP);
    expect(CORNERS.every(([x, y]) => projection.sees(x, y, 0, 1))).toBe(true);
    expect(modes).toEqual([]);
  });

  it("fills an upright phone, stays with what each tool needs, and still shows all when asked", () => {
    const { state, projection, modes, settle } = open(PHONE);
    expect(projection.scale * 900).toBeCloseTo(PHONE.y);
    state.update(modelWith({ tool: "steer", camera: "follow-flock" }));
    state.update(modelWith({ tool: "obstacle", camera: "follow-me" }));
    expect(modes).toEqual(["follow-flock", "follow-me", "free"]);
    state.update(modelWith({ tool: "obstacle", camera: "whole" }));
    settle();
    expect(projection.scale * 1600).toBeCloseTo(PHONE.x);
  });

  it("lays the world on its side to fill an upright wall", () => {
    const { projection } = open({ x: 1080, y: 1920 }, { tool: undefined, me: "" });
    expect(projection.scale).toBeCloseTo(1.2);
    expect(CORNERS.every(([x, y]) => projection.sees(x, y, 0, 1))).toBe(true);
  });

  it("zooms about the pointer, and says once that it is free", () => {
    const { state, camera, modes } = open(LAPTOP);
    const pointer = { x: 400, y: 300 };
    const before = pointAt(state, pointer);
    camera.zoomBy(2, pointer);
    camera.zoomBy(1.5, pointer);
    expect(pointAt(state, pointer)).toEqual({ x: expect.closeTo(before.x), y: expect.closeTo(before.y) });
    expect(modes).toEqual(["free"]);
  });

  it("cannot lose the world, whatever the pans and zooms", () => {
    const move = fc.tuple(fc.integer({ min: -1e5, max: 1e5 }), fc.constantFrom(0, 0.1, 3, 1e9, Number.NaN));
    const keepsWorld = (stage, moves) => {
      const { camera, projection } = open(LAPTOP, { stage });
      for (const [pixels, factor] of moves) {
        camera.pan(pixels, -pixels);
        camera.zoomBy(factor, { x: 0, y: 0 });
      }
      const { x, y } = projection.focus;
      return projection.scale > 0.4 && projection.scale < 10 && x >= 0 && x <= 1600 && y >= 0 && y <= 900;
    };
    fc.assert(fc.property(fc.constantFrom(STAGE, DEEP), fc.array(move), keepsWorld), { seed: 1 });
  });

  it("follows my avatar", () => {
    const { state, projection, settle } = open(LAPTOP, {
      camera: "follow-me",
      participants: { me: person(0, "leader") },
    });
    state.pushFrame(frameOf(0, [], [{ x: 1000, y: 400 }]), state.now);
    settle();
    expect(projection.focus).toMatchObject({ x: expect.closeTo(1000), y: expect.closeTo(400) });
  });

  it("orbits a 3D world, except under reduced motion or while someone aims", () => {
    const turned = (changes, reducedMotion) => {
      const { camera, settle } = open(LAPTOP, { stage: DEEP, ...changes }, reducedMotion);
      const { yaw } = camera;
      settle();
      return camera.yaw !== yaw;
    };
    expect([turned({}), turned({}, true), turned({ tool: "steer" })]).toEqual([true, false, false]);
  });
});

describe("pointing", () => {
  it("finds the point that is drawn under the pointer, from any side of a 3D world", () => {
    const range = (max) => fc.integer({ min: 0, max });
    const findsIt = (x, y, z, turn) => {
      const { camera, projection } = open(LAPTOP, { stage: DEEP, tool: "obstacle" });
      camera.orbit(turn, 0);
      projection.project(x, y, z);
      expect(projection.unproject({ x: projection.x, y: projection.y }, z)).toEqual({
        x: expect.closeTo(x),
        y: expect.closeTo(y),
      });
    };
    fc.assert(fc.property(range(1600), range(900), range(600), range(1300), findsIt), { seed: 1 });
  });

  it("stays within the world when aimed above the horizon", () => {
    const { x, y } = pointAt(open(LAPTOP, { stage: DEEP }).state, { x: 0, y: 0 });
    expect(x >= 0 && x <= 1600 && y >= 0 && y <= 900).toBe(true);
  });
});
