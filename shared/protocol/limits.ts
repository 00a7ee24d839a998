export const TICKS_PER_SECOND = 30;
export const TICKS_PER_FRAME = 2;
export const FRAMES_PER_SECOND = TICKS_PER_SECOND / TICKS_PER_FRAME;

/** The limits that an operator may change. */
export interface Limits {
  birdsPerRoom: number;
  birdsPerServer: number;
  participantsPerRoom: number;
  liveRooms: number;
  obstaclesPerParticipant: number;
  obstaclesPerRoom: number;
  storageMegabytes: number;
  /** How long a room that nobody opens is kept, and how long any part of a recording. */
  keepDays: number;
}

export const DEFAULT_LIMITS: Limits = {
  birdsPerRoom: 100_000,
  birdsPerServer: 250_000,
  participantsPerRoom: 500,
  liveRooms: 200,
  obstaclesPerParticipant: 5,
  obstaclesPerRoom: 1_000,
  storageMegabytes: 5_000,
  keepDays: 90,
};

export const MESSAGES_PER_SECOND = 60;
export const NAME_LENGTH = 24;
/** Of the text that a host shows with "eyes up front". */
export const MESSAGE_LENGTH = 200;
export const SEAT_KEY_LENGTH = { min: 16, max: 64 } as const;
export const SCENARIO_FILE_BYTES = 32 * 1024 * 1024;
export const SCENARIO_HTTP_BYTES = 1024 * 1024;

/** Of one room. Beyond these, the oldest part gives way. */
export const RECORDING_BYTES = 200 * 1024 * 1024;
export const RECORDING_EVENTS = 200_000;
/** After this long in the server's queue a page asks to be told so, well before it would suspect silence. */
export const QUEUE_SECONDS = 3;
