import type { World } from "../scenario/scenario.ts";
import { type PowerRole, SKY_NAMES } from "./stage.ts";

/** `auto` lets each preset bring its own sky. */
export const THEMES = ["auto", ...SKY_NAMES] as const;
export type ThemeName = (typeof THEMES)[number];

/** What the keeper can set. */
export interface ExhibitSettings {
  /** Newcomers need the token from the wall's present QR code. */
  token: boolean;
  /** With nobody there, the wall moves through the presets. */
  tour: boolean;
  record: boolean;
  theme: ThemeName;
  turnSeconds: number;
}

/** An exhibit as everybody may see it. */
export interface ExhibitView {
  settings: ExhibitSettings;
  /** Nobody is there, so the wall should invite people to scan. */
  empty: boolean;
  /** The wall is taller than it is wide. */
  upright: boolean;
  /** The role that the room is demonstrating by itself. */
  demo?: PowerRole;
  /** The preset that the tour last started. */
  preset?: string;
  /** Participants' ids, the next in line first. */
  queues: Record<PowerRole, string[]>;
  /** Seconds left, by participant's id. A turn at 0 goes on until somebody is waiting. */
  turns: Record<string, number>;
}

/** Whether an upright wall turns this world a quarter clockwise to fill itself. Visitors' pads do the same. */
export function turnsWhenUpright({ width, height, depth }: World): boolean {
  return !depth && width > height * 1.2;
}

export const MAX_TOUCHES = 10;
/** An exhibit's first slots are for avatars without a seat: the touches on the wall, then the demonstration. */
export const DEMO_SLOT = MAX_TOUCHES;

/** The answer to `GET /api/rooms/:code/status`. Times are milliseconds since 1970. */
export interface ExhibitStatus {
  displayUrl: string;
  /** When the room last woke. */
  since: number;
  visitors: number;
  walls: number;
  pace: number;
  storage?: string;
  storedBytes: number;
  memoryBytes: number;
  /** The hours of the last two weeks in which somebody came, by the time at which each starts. */
  visits: { hour: number; visits: number }[];
}
