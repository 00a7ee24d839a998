import { recall, remember } from "../storage.ts";

/** What this browser needs to return to a seat. */
export interface Seat {
  code: string;
  key: string;
  name?: string;
  hostKey?: string;
}

const ROOMS_REMEMBERED = 20;
const KEY_BYTES = 16;

let heldKey: string | undefined;

export function newSeat(code: string, details: Pick<Seat, "name" | "hostKey"> = {}): Seat {
  // `randomUUID` is missing on plain HTTP; `getRandomValues` is not.
  const bytes = crypto.getRandomValues(new Uint8Array(KEY_BYTES));
  return { code, key: Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""), ...details };
}

function isSeat(value: unknown): value is Seat {
  const { code, key } = (value ?? {}) as Partial<Seat>;
  return typeof code === "string" && typeof key === "string";
}

function rememberedSeats(): Seat[] {
  const stored = recall("seats");
  return Array.isArray(stored) ? stored.filter(isSeat) : [];
}

/** The history entry belongs to this tab alone, outlives a reload, and works where storage is blocked. */
export function holdSeat(seat: Seat): void {
  heldKey = seat.key;
  history.replaceState({ ...history.state, seat }, "");
  const seats = rememberedSeats();
  // A host who tries the room as a guest in another tab must not lose the key.
  if (!seat.hostKey && seats.some(({ code, hostKey }) => code === seat.code && hostKey)) return;
  remember("seats", [seat, ...seats.filter(({ code }) => code !== seat.code)].slice(0, ROOMS_REMEMBERED));
}

export function forgetSeat(seat: Seat): void {
  history.replaceState(null, "");
  remember(
    "seats",
    rememberedSeats().filter(({ key }) => key !== seat.key),
  );
}

/** A seat that is not surely this tab's own may be in use in another, so the page should ask first. */
export function findSeat(code: string): { seat: Seat; ownedByTab: boolean } | undefined {
  const inTab: unknown = history.state?.seat;
  if (isSeat(inTab) && inTab.code === code) {
    // A duplicated tab inherits the history entry too, but does not count as reloaded.
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return { seat: inTab, ownedByTab: inTab.key === heldKey || navigation?.type === "reload" };
  }
  // A page that frames this one could trick a host into pressing their controls.
  const seat = rememberedSeats().find((kept) => kept.code === code && !(kept.hostKey && top !== self));
  return seat && { seat, ownedByTab: false };
}
