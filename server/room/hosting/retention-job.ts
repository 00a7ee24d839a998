import { RECORDING_BYTES, RECORDING_EVENTS } from "../../../shared/protocol/limits.ts";
import { storedBytes, sweep } from "../../store/retention.ts";
import type { Services } from "../core/services.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
const RUN_EVERY_MS = 60_000;

/** Applies retention to the store, and keeps track of its size. */
export class RetentionJob {
  private readonly services: Services;
  private readonly timer = setInterval(() => void this.run(), RUN_EVERY_MS).unref();
  private sweptAt = 0;
  private running?: Promise<void>;

  constructor(services: Services) {
    this.services = services;
  }

  run(): Promise<void> {
    this.running ??= this.sweepAndMeasure()
      .catch((error) => this.services.log.error({ err: error }, "cannot tidy the store"))
      .finally(() => {
        this.running = undefined;
      });
    return this.running;
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.running;
  }

  private async sweepAndMeasure(): Promise<void> {
    const { db, flavour, limits, capacity, log, now } = this.services;
    const oldest = now() - limits.keepDays * DAY_MS;
    const rooms = await sweep(db, flavour, {
      grownSince: this.sweptAt - RUN_EVERY_MS,
      oldest,
      recordingBytes: RECORDING_BYTES,
      recordingEvents: RECORDING_EVENTS,
    });
    this.sweptAt = now();
    if (rooms > 0) log.info({ rooms }, "unused rooms deleted");
    capacity.storedBytes = await storedBytes(db, flavour);
    if (capacity.storageTrouble) log.warn({ bytes: capacity.storedBytes }, "storage is over its limit");
  }
}
