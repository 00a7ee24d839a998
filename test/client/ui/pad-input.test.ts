import { signal } from "@preact/signals";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { PadInput } from "../../../client/ui/exhibit/visitor/pad-input.ts";
import { frameOf } from "../view/fixtures.ts";

const obstacles = {
  mine: { x: 800, y: 450, radius: 30, owner: "me" },
  theirs: { x: 200, y: 200, radius: 30, owner: "other" },
};

function open(tool, turned = false, isBird = false) {
  const sent = [];
  const client = { room: { obstacles: signal(obstacles) }, send: (...message) => sent.push(message) };
  Object.assign(client, { me: signal({ slot: 0 }), latestFrame: frameOf(0, [], [{ x: 300, y: 200 }]) });
  const role = signal(isBird ? undefined : "leader");
  const visit = { client, tool: signal(tool), role, isBird: signal(isBird), id: signal("me"), takeOff() {} };
  const input = new PadInput(visit, { width: 1600, height: 900 }, turned);
  const stroke = (...points) => {
    input.gestures.down(1, points[0]);
    for (const point of points) input.gestures.move(1, point);
    input.gestures.up(1);
  };
  const type = (...keys) => keys.map((key) => input.key({ key }));
  return { sent, input, stroke, type };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("places on someone else's obstacle, and removes mine with an unsteady tap", () => {
  const { sent, stroke } = open("obstacle");
  stroke({ x: 200, y: 200 });
  stroke({ x: 850, y: 450 }, { x: 875, y: 450 });
  expect(sent).toEqual([
    ["obstacle:place", { x: 200, y: 200 }],
    ["obstacle:remove", { id: "mine" }],
  ]);
});

it("drags my obstacle with few messages, and keeps it within the world", () => {
  const { sent, stroke } = open("obstacle");
  stroke(...Array.from({ length: 100 }, (_, i) => ({ x: 800 + 10 * i, y: 450 })));
  vi.runAllTimers();
  expect(sent).toEqual([
    ["obstacle:move", { id: "mine", x: 840, y: 450 }],
    ["obstacle:move", { id: "mine", x: 1600, y: 450 }],
  ]);
});

it("places nothing after a cancelled press", () => {
  const { sent, input } = open("obstacle");
  input.gestures.down(1, { x: 100, y: 700 });
  input.gestures.cancel();
  input.gestures.up(1);
  expect(sent).toEqual([]);
});

it("sends no waiting move after the keys have removed the obstacle", () => {
  const { sent, type } = open("obstacle");
  type("Enter", "ArrowDown", "ArrowDown", "Delete");
  vi.runAllTimers();
  expect(sent).toEqual([
    ["obstacle:move", { id: "mine", x: 800, y: 500 }],
    ["obstacle:remove", { id: "mine" }],
  ]);
});

it("steers by the wall's directions when turned, and leaves obstacles and other keys alone", () => {
  const { sent, type } = open("steer", true);
  expect(type("Delete", "ArrowDown", "Tab")).toEqual([true, true, false]);
  expect(sent).toEqual([["steer", { x: 850, y: 450 }]]);
});

it("keeps steering a bird at a still finger, until it lifts", () => {
  const { sent, input } = open("steer", false, true);
  const stop = input.keepSteering();
  input.gestures.down(1, { x: 100, y: 700 });
  vi.advanceTimersByTime(450);
  input.gestures.up(1);
  vi.advanceTimersByTime(1000);
  stop();
  expect(sent).toEqual([...Array(3).fill(["steer", { x: 100, y: 700 }]), ["steer:stop", undefined]]);
});

it("steers a bird in an arrow's direction, until the key lifts", () => {
  const { sent, input, type } = open("steer", false, true);
  type("ArrowDown");
  input.keyUp("ArrowDown");
  expect(sent).toEqual([
    ["steer", { x: 300, y: 900 }],
    ["steer:stop", undefined],
  ]);
});
