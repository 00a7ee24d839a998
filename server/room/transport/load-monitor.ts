import { type EventLoopUtilization, performance } from "node:perf_hooks";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";
import type { Session } from "../session/session.ts";

const WINDOW_UPDATES = 3 * FRAMES_PER_SECOND;
/** Busier than this, a thread has no slack left, and a lost update was not just a hiccup. */
const SATURATED = 0.85;
/** A hall joining at once strains a server for a moment, which is no reason to turn a teacher away. */
const OVERLOAD_WINDOWS = 4;

interface Window {
  updates: number;
  due: number;
  /** These three are as they stood when the window began. */
  busyMs: number;
  began: number;
  loop: EventLoopUtilization;
}

/** Judges, a few seconds at a time, whether a room keeps its pace. */
export class LoadMonitor {
  private readonly session: Session;
  private strainedWindows = 0;
  private window = this.newWindow(0);

  constructor(session: Session) {
    this.session = session;
  }

  /** Counts one update, and those written off before it. */
  count(missed: number): void {
    const { window, session } = this;
    const { totals } = session.room;
    totals.updates++;
    totals.missedUpdates += missed;
    window.updates++;
    window.due += 1 + missed;
    if (window.due < WINDOW_UPDATES) return;

    const { busyMs } = session.driver;
    const engineUse = (busyMs - window.busyMs) / (performance.now() - window.began);
    const loopUse = performance.eventLoopUtilization(window.loop).utilization;
    const pace = Math.max(Math.round((10 * window.updates) / window.due), 1) / 10;
    const strained = pace < 0.9 && Math.max(engineUse, loopUse) > SATURATED;
    this.strainedWindows = strained ? this.strainedWindows + 1 : 0;
    session.reportLoad(pace, this.strainedWindows >= OVERLOAD_WINDOWS);
    this.window = this.newWindow(busyMs);
  }

  private newWindow(busyMs: number): Window {
    return { updates: 0, due: 0, busyMs, began: performance.now(), loop: performance.eventLoopUtilization() };
  }
}
