import { performance } from "node:perf_hooks";
import { FRAMES_PER_SECOND } from "../../shared/protocol/limits.ts";
import type { Pacer } from "./pacer.ts";
import type { Session } from "./session.ts";

const WINDOW_BEATS = 3 * FRAMES_PER_SECOND;
/** Busier than this, a thread has no slack left, and a lost beat was not just a hiccup. */
const SATURATED = 0.85;

/** Judges, a few seconds at a time, whether a room keeps its pace. */
export class Vitals {
  private readonly session: Session;
  private last = {
    beats: 0,
    missed: 0,
    busyMs: 0,
    at: performance.now(),
    loop: performance.eventLoopUtilization(),
  };

  constructor(session: Session) {
    this.session = session;
  }

  update({ beats, missed }: Pacer): void {
    const { last, session } = this;
    const due = beats + missed - last.beats - last.missed;
    if (due < WINDOW_BEATS) return;
    const { busyMs } = session.driver;
    const at = performance.now();
    const engineUse = (busyMs - last.busyMs) / (at - last.at);
    const loopUse = performance.eventLoopUtilization(last.loop).utilization;
    session.pace = Math.max(Math.round((10 * (beats - last.beats)) / due), 1) / 10;
    session.room.flight.load.overloaded = session.pace < 0.9 && Math.max(engineUse, loopUse) > SATURATED;
    this.last = { beats, missed, busyMs, at, loop: performance.eventLoopUtilization() };
  }
}
