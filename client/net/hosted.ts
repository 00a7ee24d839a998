import type { Translated } from "../../shared/protocol/lesson.ts";
import type { Mode } from "../../shared/protocol/state.ts";
import { recall, remember } from "../storage.ts";

/** A room whose host key this browser holds. */
interface HostedRoom {
  code: string;
  hostKey: string;
  mode: Mode;
  /** Milliseconds since 1970. */
  openedAt: number;
  /** When its first lesson began or, until then, when it was first opened. The first release lacks it. */
  heldAt?: number;
  /** The title of its latest lesson. */
  lesson?: Translated;
}

/** A key that drops out is lost, so this outlasts five classes a day for the 90 days that a room is kept. */
const ROOMS_REMEMBERED = 500;

/** The latest first. */
export function hostedRooms(): HostedRoom[] {
  const stored = recall("hosted");
  const whole = (room?: HostedRoom): boolean => Boolean(room?.code && room.hostKey && room.openedAt);
  return Array.isArray(stored) ? stored.filter(whole) : [];
}

const hostedBesides = (code: string): HostedRoom[] => hostedRooms().filter((room) => room.code !== code);

/** Only for a key that the server has accepted, lest a mistyped link replace a good one. */
export function rememberHosted(code: string, hostKey: string, mode: Mode, lesson?: Translated): void {
  const known = hostedRooms().find((room) => room.code === code);
  const openedAt = Date.now();
  const heldAt = !known || (lesson && !known.lesson) ? openedAt : (known.heldAt ?? known.openedAt);
  const room: HostedRoom = { code, hostKey, mode, openedAt, heldAt, lesson: lesson ?? known?.lesson };
  remember("hosted", [room, ...hostedBesides(code)].slice(0, ROOMS_REMEMBERED));
}

/** Only once the room is known to be deleted. A server that cannot find it may have the wrong data folder. */
export function forgetHosted(code: string): void {
  remember("hosted", hostedBesides(code));
}

/**
 * Moves the key from the address bar, which may well be on a projector, to the tab's history
 * entry, which outlives a reload even where storage is blocked.
 */
export function takeHostKey(code: string): string | undefined {
  const hostKey: string | undefined = location.hash.slice(1) || history.state?.hostKey;
  history.replaceState({ ...history.state, hostKey }, "", location.href.split("#")[0]);
  return hostKey ?? hostedRooms().find((room) => room.code === code)?.hostKey;
}
