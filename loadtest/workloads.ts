import type { Mode } from "../shared/protocol/state.ts";
import type { World } from "../shared/scenario/scenario.ts";

/** A load to put on a server. k6 and the Node driver run the same ones. */
export interface Workload {
  rooms: number;
  mode: Mode;
  birds: number;
  world: World;
  /** In each room at once. They all open the page in the same moment. */
  people: number;
  /** When set, each person leaves after about this long, and a new one comes. */
  visitSeconds?: number;
  seconds: number;
}

const CLASS_FLOCK = { birds: 1000, world: { width: 1920, height: 1080 } };

export const WORKLOADS = {
  class: { rooms: 1, mode: "classroom", ...CLASS_FLOCK, people: 30, seconds: 20 },
  hall: {
    rooms: 1,
    mode: "open",
    birds: 2000,
    world: { width: 3200, height: 1800 },
    people: 500,
    seconds: 60,
  },
  rooms: { rooms: 20, mode: "classroom", ...CLASS_FLOCK, people: 30, seconds: 60 },
  churn: { rooms: 1, mode: "exhibit", ...CLASS_FLOCK, people: 60, visitSeconds: 10, seconds: 60 },
} satisfies Record<string, Workload>;

/** In milliseconds, for the 99th percentile. A join includes the page's downloads. */
export const P99_LIMITS = { joinMs: 10_000, echoMs: 500, frameGapMs: 200 };

export const LEAST_TICKS_PERCENT = 99;

/** How long somebody stays, when the workload has this long left. */
export function stayMs({ visitSeconds = Number.POSITIVE_INFINITY }: Workload, leftMs: number): number {
  return Math.max(Math.min(visitSeconds * 1000 * (0.5 + Math.random()), leftMs), 0);
}

/** The server's Prometheus metrics, by name. */
export function metricsIn(text: string): Record<string, number> {
  return Object.fromEntries(
    [...text.matchAll(/^(\w+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}

export function ticksKeptPercent(before: Record<string, number>, after: Record<string, number>): number {
  const [kept, missed] = ["flockroom_ticks_total", "flockroom_missed_ticks_total"].map(
    (name) => after[name] - before[name],
  );
  return (100 * kept) / (kept + missed);
}

/** The body of `POST /api/rooms`. */
export function roomRequest({ mode, birds, world }: Pick<Workload, "mode" | "birds" | "world">): object {
  return { mode, scenario: { model: "classic", birds, world, params: { minSpeed: 2.5 } } };
}
