import { Presets, SingleBar } from "cli-progress";

const QUIET_MS = 1000;

interface Progress {
  update(done: number): void;
  /** Takes the bar off the screen, so that something else can be printed. It returns if the wait goes on. */
  clear(): void;
}

/** A bar on stderr that shows only on a terminal, and only once a wait has become noticeable. */
export function progressBar(total: number, unit: string): Progress {
  const bar = new SingleBar(
    {
      format: `{bar} {value}/{total} ${unit}, {eta_formatted} left`,
      barsize: 30,
      etaBuffer: 200,
      clearOnComplete: true,
      // Otherwise the bar turns the terminal's line wrapping off, and Ctrl+C would leave it so.
      linewrap: true,
    },
    Presets.shades_classic,
  );
  let quietSince = performance.now();
  return {
    update(done) {
      if (!process.stderr.isTTY) return;
      if (bar.isActive) bar.update(done);
      else if (performance.now() - quietSince > QUIET_MS) bar.start(total, done);
    },
    clear() {
      bar.stop();
      quietSince = performance.now();
    },
  };
}
