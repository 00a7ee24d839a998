import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Gestures } from "../../../client/view/input/gestures.ts";
import { Keyboard } from "../../../client/view/input/keyboard.ts";
import { Tools } from "../../../client/view/input/tools.ts";
import { ViewState } from "../../../client/view/view-state.ts";
import { frameOf, modelWith, person, recordingActions } from "./fixtures.ts";

const obstacles = {
  mine: { x: 800, y: 450, radius: 30, owner: "me" },
  theirs: { x: 200, y: 200, radius: 30, owner: "other" },
};
const near = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y) });

/** The screen is the size of the world, so pixels are world units. */
function open(tool, role = "leader", changes = {}) {
  const { calls, actions } = recordingActions();
  const model = modelWith({ tool, obstacles, participants: { me: person(0, role) }, ...changes });
  const state = new ViewState(model, { x: 1600, y: 900 }, false, actions.cameraChanged);
  state.pushFrame(
    frameOf(
      0,
      [
        { x: 50, y: 50 },
        { x: 810, y: 450 },
      ],
      [{ x: 500, y: 500 }],
    ),
    0,
  );
  state.advance(0);
  const tools = new Tools(state, actions);
  const gestures = new Gestures(tools);
  const keyboard = new Keyboard(state, tools);
  const stroke = (...points) => {
    gestures.down(1, points[0]);
    for (const point of points) gestures.move(1, point);
    gestures.up(1);
  };
  const type = (...keys) => {
    for (const key of keys) {
      keyboard.down({ key, code: key });
      keyboard.up(key);
    }
  };
  return { calls, state, tools, gestures, keyboard, stroke, type };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe("a pointer", () => {
  it("places an obstacle within the world, even on someone else's", () => {
    const { calls, stroke } = open("obstacle");
    stroke({ x: 200, y: 200 });
    stroke({ x: 30, y: 30 }, { x: -90, y: 2000 });
    expect(calls).toEqual([
      ["placeObstacle", near(200, 200)],
      ["placeObstacle", near(0, 900)],
    ]);
  });

  it("drags my obstacle by where it took hold, with few messages and the last one true", () => {
    const { calls, stroke, tools } = open("obstacle");
    stroke(...Array.from({ length: 101 }, (_, i) => ({ x: 790 + i, y: 450 })));
    expect(tools.shown("mine")).toMatchObject(near(900, 450));
    vi.runAllTimers();
    expect(calls).toHaveLength(2);
    expect(calls[1]).toEqual(["moveObstacle", "mine", near(900, 450)]);
  });

  it("removes my obstacle by its handle", () => {
    const { calls, stroke, tools } = open("obstacle");
    stroke(tools.removeHandle(obstacles.mine));
    expect(calls).toEqual([["removeObstacle", "mine"]]);
  });

  it("places nothing when a second finger makes it a pinch", () => {
    const { calls, gestures, state } = open("obstacle");
    gestures.down(1, { x: 400, y: 400 });
    gestures.down(2, { x: 500, y: 400 });
    gestures.move(2, { x: 600, y: 400 });
    gestures.up(2);
    gestures.up(1);
    expect(state.camera.projection.scale).toBeCloseTo(2);
    expect(calls).toEqual([["cameraChanged", "free"]]);
  });

  it("inspects the bird that it taps, and none on empty sky or after a drag", () => {
    const { calls, stroke } = open("look");
    stroke({ x: 820, y: 460 });
    stroke({ x: 300, y: 700 });
    stroke({ x: 700, y: 450 }, { x: 810, y: 450 });
    expect(calls).toEqual([
      ["inspect", 1],
      ["inspect", undefined],
      ["cameraChanged", "free"],
    ]);
  });

  it("steers as soon as it presses", () => {
    const { calls, gestures } = open("steer");
    gestures.down(1, { x: 100, y: 700 });
    expect(calls).toEqual([["steer", near(100, 700)]]);
  });
});

describe("the keyboard", () => {
  it("steers with arrows and with WASD", () => {
    const { calls, type } = open("steer");
    type("ArrowRight", "KeyW");
    vi.runAllTimers();
    expect(calls).toEqual([
      ["steer", near(540, 500)],
      ["steer", near(500, 460)],
    ]);
  });

  it("picks up, carries, drops, places and removes obstacles", () => {
    const { calls, type } = open("obstacle");
    type("Enter", "ArrowDown", "Enter", "ArrowLeft", "ArrowLeft", "ArrowLeft", " ", "Delete");
    expect(calls).toEqual([
      ["moveObstacle", "mine", near(800, 470)],
      ["placeObstacle", near(740, 470)],
      ["removeObstacle", "mine"],
    ]);
  });

  it("inspects the bird at the cursor, and zooms", () => {
    const { calls, type, state } = open("look");
    type("Enter", "+", "+", "-");
    for (let now = 0; now < 9000; now += 500) state.advance(now);
    expect(calls[0]).toEqual(["inspect", 1]);
    expect(state.camera.projection.scale).toBeCloseTo(1.4);
  });
});

describe("one's own bird", () => {
  it("is steered for as long as a finger is held still, and left to the rules when it lifts", () => {
    const { calls, gestures, tools, state } = open("steer", "bird");
    gestures.down(1, { x: 100, y: 700 });
    tools.hold();
    vi.advanceTimersByTime(50);
    tools.hold();
    gestures.up(1);
    vi.runAllTimers();
    expect(calls).toEqual([["steer", near(100, 700)], ["steer", near(100, 700)], ["stopSteering"]]);
    expect(state.steering.target).toBeUndefined();
  });

  it("keeps the bearing of a finger that is beyond the world's edge", () => {
    const { calls, gestures } = open("steer", "bird");
    gestures.down(1, { x: -500, y: 700 });
    expect(calls).toEqual([["steer", near(0, 600)]]);
  });

  it("is left to the rules when the last key lifts, or the focus goes", () => {
    const { calls, keyboard } = open("steer", "bird");
    const stops = () => calls.filter(([name]) => name === "stopSteering").length;
    for (const key of ["ArrowUp", "ArrowLeft"]) keyboard.down({ key, code: key });
    keyboard.up("ArrowUp");
    expect(stops()).toBe(0);
    keyboard.up("ArrowLeft");
    expect(stops()).toBe(1);
    keyboard.down({ key: "ArrowUp", code: "ArrowUp" });
    keyboard.releaseAll();
    expect(stops()).toBe(2);
  });

  it("keeps the camera when the host has limited the view", () => {
    const { calls, gestures, keyboard, state } = open("steer", "bird", { birdView: true });
    const zoomBy = vi.spyOn(state.camera, "zoomBy");
    keyboard.down({ key: "-", code: "Minus" });
    keyboard.down({ key: "ArrowLeft", code: "ArrowLeft", shiftKey: true });
    gestures.down(1, { x: 400, y: 400 });
    gestures.down(2, { x: 500, y: 400 });
    gestures.move(2, { x: 600, y: 400 });
    expect(zoomBy).not.toHaveBeenCalled();
    expect(calls).not.toContainEqual(["cameraChanged", "free"]);
  });
});
