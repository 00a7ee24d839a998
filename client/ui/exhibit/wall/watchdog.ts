import { reloadIfServed } from "./reload.ts";

const CHECK_MS = 5000;
/** Checks rather than time, so that a computer that has slept gets the same chance to catch up. */
const PATIENCE = 6;

/** A count that rises while all is well. It is absent while it is not expected to. */
type Pulse = () => number | undefined;

/** Reloads the page when any pulse stands still. Returns the function that stops watching. */
export function watchForStalls(pulses: Pulse[]): () => void {
  const watched = pulses.map((read) => ({ read, last: read(), missed: 0 }));
  const timer = setInterval(() => {
    for (const pulse of watched) {
      const count = document.hidden ? undefined : pulse.read();
      pulse.missed = count !== undefined && count === pulse.last ? pulse.missed + 1 : 0;
      pulse.last = count;
    }
    if (watched.some(({ missed }) => missed >= PATIENCE)) void reloadIfServed();
  }, CHECK_MS);
  return () => clearInterval(timer);
}
