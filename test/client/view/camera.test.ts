import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Scene } from "../../../client/view/scene.ts";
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

function open(size, changes, calm = false) {
  const modes = [];
  const scene = new Scene(modelWith(changes), size, calm, (mode) => modes.push(mode));
  const settle = () => {
    for (let i = 0; i < 20; i++) scene.advance(scene.now + 500);
  };
  settle();
  return { scene, settle, modes, camera: scene.camera, lens: scene.camera.lens };
}

describe("the camera", () => {
  it("shows the whole world on a laptop", () => {
    const { lens, modes } = open(LAPTOP);
    expect(CORNERS.every(([x, y]) => lens.sees(x, y, 0, 1))).toBe(true);
    expect(modes).toEqual([]);
  });

  it("fills an upright phone, stays with what each tool needs, and still shows all when asked", () => {
    const { scene, lens, modes, settle } = open(PHONE);
    expect(lens.scale * 900).toBeCloseTo(PHONE.y);
    scene.update(modelWith({ tool: "steer", camera: "follow-flock" }));
    scene.update(modelWith({ tool: "obstacle", camera: "follow-me" }));
    expect(modes).toEqual(["follow-flock", "follow-me", "free"]);
    scene.update(modelWith({ tool: "obstacle", camera: "whole" }));
    settle();
    expect(lens.scale * 1600).toBeCloseTo(PHONE.x);
  });

  it("lays the world on its side to fill an upright wall", () => {
    const { lens } = open({ x: 1080, y: 1920 }, { tool: undefined, me: "" });
    expect(lens.scale).toBeCloseTo(1.2);
    expect(CORNERS.every(([x, y]) => lens.sees(x, y, 0, 1))).toBe(true);
  });

  it("zooms about the pointer, and says once that it is free", () => {
    const { scene, camera, modes } = open(LAPTOP);
    const pointer = { x: 400, y: 300 };
    const before = scene.pointAt(pointer);
    camera.zoomBy(2, pointer);
    camera.zoomBy(1.5, pointer);
    expect(scene.pointAt(pointer)).toEqual({ x: expect.closeTo(before.x), y: expect.closeTo(before.y) });
    expect(modes).toEqual(["free"]);
  });

  it("cannot lose the world, whatever the pans and zooms", () => {
    const move = fc.tuple(fc.integer({ min: -1e5, max: 1e5 }), fc.constantFrom(0, 0.1, 3, 1e9, Number.NaN));
    const keepsWorld = (stage, moves) => {
      const { camera, lens } = open(LAPTOP, { stage });
      for (const [pixels, factor] of moves) {
        camera.pan(pixels, -pixels);
        camera.zoomBy(factor, { x: 0, y: 0 });
      }
      const { x, y } = lens.focus;
      return lens.scale > 0.4 && lens.scale < 10 && x >= 0 && x <= 1600 && y >= 0 && y <= 900;
    };
    fc.assert(fc.property(fc.constantFrom(STAGE, DEEP), fc.array(move), keepsWorld), { seed: 1 });
  });

  it("follows my avatar", () => {
    const { scene, lens, settle } = open(LAPTOP, {
      camera: "follow-me",
      participants: { me: person(0, "leader") },
    });
    scene.pushFrame(frameOf(0, [], [{ x: 1000, y: 400 }]), scene.now);
    settle();
    expect(lens.focus).toMatchObject({ x: expect.closeTo(1000), y: expect.closeTo(400) });
  });

  it("orbits a 3D world, except under reduced motion or while someone aims", () => {
    const turned = (changes, calm) => {
      const { camera, settle } = open(LAPTOP, { stage: DEEP, ...changes }, calm);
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
      const { camera, lens } = open(LAPTOP, { stage: DEEP, tool: "obstacle" });
      camera.orbit(turn, 0);
      lens.project(x, y, z);
      expect(lens.unproject({ x: lens.x, y: lens.y }, z)).toEqual({
        x: expect.closeTo(x),
        y: expect.closeTo(y),
      });
    };
    fc.assert(fc.property(range(1600), range(900), range(600), range(1300), findsIt), { seed: 1 });
  });

  it("stays within the world when aimed above the horizon", () => {
    const { x, y } = open(LAPTOP, { stage: DEEP }).scene.pointAt({ x: 0, y: 0 });
    expect(x >= 0 && x <= 1600 && y >= 0 && y <= 900).toBe(true);
  });
});
