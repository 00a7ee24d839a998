import { describe, expect, it } from "vitest";
import { FlockTracker } from "../../../client/view/motion/flock-tracker.ts";
import { TRAIL_POINTS, Trails } from "../../../client/view/motion/trails.ts";
import { ViewState } from "../../../client/view/view-state.ts";
import { moveAvatar } from "../../../shared/protocol/avatar-motion.ts";
import { frameOf, modelWith, person, STAGE } from "./fixtures.ts";

const FRAME_MS = 1000 / 15;
const WRAPPED = { ...STAGE, edges: "wrapped" };

const stateWith = (changes) => new ViewState(modelWith(changes), { x: 1600, y: 900 }, false, () => {});

/** Sends frame n at `arrival(n)`, draws 60 times a second, and gives bird 0's x in each drawing. */
function play(state, frames, arrival = (n) => n * FRAME_MS) {
  const drawn = [];
  let sent = 0;
  for (let now = 0; now < arrival(frames.length - 1) + 40; now += 1000 / 60) {
    for (; sent < frames.length && arrival(sent) <= now; sent++) state.pushFrame(frames[sent], arrival(sent));
    state.advance(now);
    drawn.push(state.birds.bodies.x[0]);
  }
  return drawn;
}

const series = (length, frameAt) => Array.from({ length }, (_, n) => frameAt(n));
const flight = (length, ticks = 2) => series(length, (n) => frameOf(n * ticks, [{ x: n * 8, vx: 8 }]));
const steps = (values) => values.slice(1).map((value, i) => value - values[i]);

describe("birds between frames", () => {
  it("fly at an even pace although frames arrive unevenly", () => {
    const drawn = play(stateWith(), flight(60), (n) => n * FRAME_MS + ((n * 17) % 35));
    for (const step of steps(drawn).slice(20)) expect(Math.abs(step - 2)).toBeLessThan(0.3);
  });

  it("never stall on a link whose delay varies by 160 ms, once they have learnt that", () => {
    const arrivals = [];
    for (let n = 0; n < 300; n++)
      arrivals.push(Math.max(n * FRAME_MS + ((n * n * 37) % 161), arrivals.at(-1) ?? 0));
    const drawn = play(stateWith(), flight(300), (n) => arrivals[n]);
    expect(Math.min(...steps(drawn).slice(300))).toBeGreaterThan(1);
  });

  it("never stall in slow motion, once they have found its pace", () => {
    const drawn = play(stateWith(), flight(90, 1), (n) => n * FRAME_MS * 2);
    for (const step of steps(drawn).slice(-60)) expect(Math.abs(step - 1)).toBeLessThan(0.2);
  });

  it("jump to the present when a hidden tab gets minutes of frames at once", () => {
    const state = stateWith();
    flight(2000).forEach((frame, n) => void state.pushFrame(frame, n < 10 ? n * FRAME_MS : 120_000));
    state.advance(120_200);
    expect(state.birds.bodies.x[0]).toBe(1999 * 8);
  });

  it("cross a wrapped edge the short way", () => {
    const frames = series(12, (n) => frameOf(n * 2, [{ x: (1560 + n * 8) % 1600, vx: 8 }]));
    const drawn = play(stateWith({ stage: WRAPPED }), frames);
    expect(drawn.filter((x) => x > 60 && x < 1560)).toEqual([]);
    expect(drawn.at(-1)).toBeLessThan(60);
  });

  it.each([
    ["a catch", (n) => frameOf(n * 2, [n < 5 ? { x: 100 } : { x: 900, jumps: 1 }])],
    ["a rewind", (n) => (n < 5 ? frameOf(500 + n * 2, [{ x: 100 }]) : frameOf(n * 2, [{ x: 900 }]))],
  ])("do not streak at %s", (_, frameAt) => {
    expect(new Set(play(stateWith(), series(12, frameAt)))).toEqual(new Set([100, 900]));
  });

  it("keep their heading while the ticks stand still", () => {
    const state = stateWith();
    play(
      state,
      series(20, (n) => frameOf(Math.min(n, 5) * 2, [{ vy: n < 5 ? -8 : 0 }])),
    );
    expect(state.birds.bodies.vy[0]).toBeCloseTo(-1);
  });

  it("take the headings of a new flock that starts paused", () => {
    const state = stateWith();
    play(state, [...flight(10), frameOf(0, [{ vy: -8 }])]);
    for (let now = 1000; now < 2000; now += 100) state.advance(now);
    expect(state.birds.bodies.vy[0]).toBeCloseTo(-1);
  });

  it("are hidden when absent or left out of the frame", () => {
    const state = stateWith();
    play(
      state,
      series(12, (n) => frameOf(n * 2, n < 5 ? [{}, {}, {}] : [{}, { tag: 0 }])),
    );
    expect([0, 1, 2].map((bird) => state.birds.has(bird))).toEqual([true, false, false]);
  });

  it("face their true heading in a window that travels with them", () => {
    const state = stateWith({ stage: { ...STAGE, edges: "open" } });
    const travel = { x: 0, y: 0, vx: Float32Array.of(0), vy: Float32Array.of(4) };
    play(
      state,
      flight(10).map((frame) => ({ ...frame, travel })),
    );
    expect(state.birds.bodies.vy[0]).toBeCloseTo(1);
  });

  it("bank towards the side they turn to", () => {
    const state = stateWith({ stage: { ...STAGE, banking: true } });
    play(
      state,
      series(15, (n) => frameOf(n * 2, [{ vx: 8 * Math.cos(n / 8), vy: 8 * Math.sin(n / 8) }])),
    );
    expect(state.birds.bank[0]).toBeGreaterThan(0.3);
  });
});

describe("a trail", () => {
  it.each([
    ["a wrapped edge", { x: 2 }],
    ["a catch", { x: 1400, jumps: 1 }],
  ])("starts afresh after %s", (_, after) => {
    const trails = new Trails();
    for (let tick = 0; tick < 24; tick++)
      trails.follow(frameOf(0, [{ x: 1570 + tick }]).birds, tick, STAGE.world);
    expect(new Set(trails.x).size).toBe(TRAIL_POINTS);
    trails.follow(frameOf(0, [after]).birds, 24, STAGE.world);
    expect(new Set(trails.x)).toEqual(new Set([after.x]));
  });
});

describe("one's own avatar", () => {
  /** Steers right against a server `lag` ticks away, and gives the x drawn at each tick. */
  function fly({ lag, paused = false }) {
    const state = stateWith({ tool: "steer", paused, participants: { me: person(0, "leader") } });
    const server = { x: 100, y: 100, vx: 0, vy: 0 };
    const target = { x: 400, y: 100 };
    const served = [];
    const drawn = series(200, (tick) => {
      const now = (tick * FRAME_MS) / 2;
      if (tick === 10) state.steering.target = target;
      if (tick >= 10 + lag) moveAvatar(server, "leader", target, STAGE, []);
      if (tick % 2 === 0) state.pushFrame(frameOf(tick, [], [{ x: server.x, y: server.y }]), now);
      state.advance(now);
      served.push(server.x);
      return state.myAvatar.x;
    });
    return { drawn, served };
  }

  it("moves before the server has heard, and is not dragged back by the lag", () => {
    const { drawn, served } = fly({ lag: 9 });
    expect(drawn[16]).toBeGreaterThan(108);
    for (let tick = 10; tick < 190; tick++)
      expect(Math.abs(drawn[tick] - served[tick + 9])).toBeLessThan(4.5);
    expect(drawn.at(-1)).toBeCloseTo(400, 0);
  });

  it("stays close to a server that holds it back", () => {
    const { drawn } = fly({ lag: 1000 });
    expect(Math.max(...drawn)).toBeLessThan(100 + 4 * 30);
  });

  it("stands still while the room is paused", () => {
    expect(new Set(fly({ lag: 1000, paused: true }).drawn)).toEqual(new Set([100]));
  });
});

describe("one's own bird", () => {
  const { speed, turn } = STAGE.avatars.bird;

  /** Flies right, is steered down from tick 20 to 60 against a server `lag` ticks away, and is drawn each tick. */
  function fly({ lag, stage = STAGE, x = 100 }) {
    const state = stateWith({ stage, tool: "steer", participants: { me: person(0, "bird") } });
    const server = { x, y: 100, heading: 0 };
    let sent = { x, y: 100 };
    return series(160, (tick) => {
      const now = (tick * FRAME_MS) / 2;
      state.steering.target = lag !== undefined && tick >= 20 && tick < 60 ? { x: 220, y: 900 } : undefined;
      if (tick >= 20 + lag && tick < 60 + lag) {
        server.heading += Math.min(Math.atan2(900 - server.y, 220 - server.x) - server.heading, turn);
      }
      server.x = (server.x + Math.cos(server.heading) * speed) % 1600;
      server.y += Math.sin(server.heading) * speed;
      if (tick % 2 === 0) {
        const bird = { x: server.x, y: server.y, vx: server.x - sent.x, vy: server.y - sent.y, tag: 3 };
        state.pushFrame(frameOf(tick, [], [bird]), now);
        sent = bird;
      }
      state.advance(now);
      const { vx, vy } = state.avatars.bodies;
      return { ...state.myAvatar, heading: Math.atan2(vy[0], vx[0]), server: { ...server } };
    });
  }

  it("turns before the server has heard", () => {
    const { heading, y, server } = fly({ lag: 9 })[27];
    expect(server.heading).toBe(0);
    expect(heading).toBeGreaterThan(0.7);
    expect(y).toBeGreaterThan(105);
  });

  it.each([1, 4, 9])("never stalls, leaps or swings back with a lag of %i ticks", (lag) => {
    const drawn = fly({ lag }).slice(10);
    drawn.slice(1).forEach(({ x, y, heading }, i) => {
      const forward = (x - drawn[i].x) * Math.cos(heading) + (y - drawn[i].y) * Math.sin(heading);
      expect(forward).toBeGreaterThan(speed / 2);
      expect(forward).toBeLessThan(speed * 1.5);
      expect(heading - drawn[i].heading).toBeGreaterThan(-turn / 4);
    });
    // In the end it is on the server's own line.
    const { x, y, server } = drawn.at(-1);
    expect((x - server.x) * Math.sin(server.heading)).toBeCloseTo(
      (y - server.y) * Math.cos(server.heading),
      1,
    );
  });

  it("keeps its heading across a wrapped edge", () => {
    for (const { heading } of fly({ stage: WRAPPED, x: 1400 }).slice(10)) expect(heading).toBeCloseTo(0, 1);
  });
});

describe("flocks", () => {
  const birdsAt = (...xs) =>
    frameOf(
      0,
      xs.map((x, i) => ({ x, y: 100 + i })),
    ).birds;

  it("keep their names when they split, the larger part first, and when they merge", () => {
    const tracker = new FlockTracker();
    tracker.regroup(birdsAt(9, 9, 9, 9, 9, 9, 9, 800), STAGE);
    expect([...tracker.names]).toEqual([1, 1, 1, 1, 1, 1, 1, 0]);
    tracker.regroup(birdsAt(9, 9, 9, 400, 400, 400, 400, 800), STAGE);
    expect([...tracker.names]).toEqual([2, 2, 2, 1, 1, 1, 1, 0]);
    tracker.regroup(birdsAt(9, 9, 9, 9, 9, 9, 9, 9), STAGE);
    expect(new Set(tracker.names)).toEqual(new Set([1]));
  });

  it("are found on a wrapped edge rather than in the middle of the world", () => {
    const tracker = new FlockTracker();
    const birds = birdsAt(1590, 1595, 10, 25);
    tracker.regroup(birds, WRAPPED);
    expect(tracker.locate(birds, WRAPPED).x).toBeCloseTo(5, 0);
  });

  it("are nowhere in an empty sky", () => {
    const tracker = new FlockTracker();
    tracker.regroup(birdsAt(), STAGE);
    expect(tracker.locate(birdsAt(), STAGE)).toBeUndefined();
  });
});
