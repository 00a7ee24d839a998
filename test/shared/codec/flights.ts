import type { Bodies, DecodedBodies } from "../../../shared/codec/frame.ts";
import type { Stage } from "../../../shared/protocol/stage.ts";

export function stageOf(fields: Partial<Stage> = {}) {
  return { world: { width: 800, height: 600 }, vision: 60, edges: "soft", ...fields } as Stage;
}

export function sizesOf({ world }: Stage) {
  return world.depth ? [world.width, world.height, world.depth] : [world.width, world.height];
}

export function bodiesAt(points: number[][], tags?: number[], jumps?: number[]): Bodies {
  const column = (axis: number) => Float32Array.from(points[0]?.length > axis ? points : [], (p) => p[axis]);
  return {
    count: points.length,
    x: column(0),
    y: column(1),
    z: column(2),
    tag: Uint16Array.from(points, (_, id) => tags?.[id] ?? 1),
    jumps: Uint8Array.from(points, (_, id) => jumps?.[id] ?? 0),
  };
}

export function seeded(seed: number) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Frames of bodies that wander, jump, come, go and change in number, at an uneven pace. */
export function* eventfulFlight(stage: Stage, count: number, seed: number, frames: number, wildness = 0.01) {
  const random = seeded(seed);
  const sizes = sizesOf(stage);
  const anywhere = () => sizes.map((size) => random() * size);
  const crowd = (most: number, wraps: boolean) => {
    const all = Array.from({ length: most }, () => ({ at: anywhere(), v: [0, 0, 0], tag: 1, jumps: 0 }));
    let shown = most;
    return (ticks: number) => {
      if (random() < 0.15) shown = Math.floor(random() * (most + 1));
      for (const body of all) {
        if (random() < 0.03) body.tag = [0, 1, 2, 700, 65535][Math.floor(random() * 5)];
        if (random() < 0.01) Object.assign(body, { at: anywhere(), jumps: body.jumps + 100 });
        sizes.forEach((size, axis) => {
          body.v[axis] = 0.9 * body.v[axis] + (random() - 0.5) * stage.vision * wildness;
          const next = body.at[axis] + body.v[axis] * Math.sign(ticks);
          body.at[axis] = wraps ? ((next % size) + size) % size : Math.max(-size, Math.min(next, 2 * size));
        });
      }
      const some = all.slice(0, shown);
      return bodiesAt(
        some.map((body) => body.at),
        some.map((body) => body.tag),
        some.map((body) => body.jumps),
      );
    };
  };
  const birds = crowd(count, stage.edges === "wrapped");
  const avatars = crowd(9, false);
  for (let frame = 0, tick = 1000; frame < frames; frame++) {
    const ticks = [2, 2, 2, 2, 1, 1, 0, 5, 40, -7][Math.floor(random() * 10)];
    tick += ticks;
    yield { tick, birds: birds(ticks), avatars: avatars(ticks) };
  }
}

/** The largest error on any axis, as a share of the bound. */
export function worstError(stage: Stage, truth: Bodies, decoded: DecodedBodies, wraps: boolean) {
  let worst = 0;
  sizesOf(stage).forEach((size, axis) => {
    const name = (["x", "y", "z"] as const)[axis];
    for (let id = 0; id < decoded.count; id++) {
      const error = truth.tag[id] === 0 ? 0 : Math.abs(truth[name][id] - decoded[name][id]);
      worst = Math.max(worst, wraps ? Math.min(error, Math.abs(size - error)) : error);
    }
  });
  return worst / (stage.vision / 120);
}
