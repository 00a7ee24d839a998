import { z } from "zod";
import { SEAT_KEY_LENGTH } from "./limits.ts";
import { blocks } from "./schemas.ts";

const { min, max } = SEAT_KEY_LENGTH;
const seatAdvice = `expected a secret random key of ${min} to ${max} characters`;

export const joinOptions = z.object({
  /** The client's secret random key. The same key returns to the same seat. */
  seat: z.string(seatAdvice).min(min, seatAdvice).max(max, seatAdvice),
  name: z.string().optional(),
  hostKey: z.string().optional(),
  /** From an exhibit's QR code. */
  token: z.string().optional(),
  /** From an exhibit's `displayUrl`. It makes a watcher the wall, which is told the token. */
  wallKey: z.string().optional(),
  /** Looks on without taking a seat, as a projector does. */
  watch: z.boolean().optional(),
  /** How many blocks of birds to stream; all when absent. */
  blocks,
  /** Lets the server stream fewer blocks than that, as many as the link carries smoothly. */
  adaptive: z.boolean().optional(),
  /** Asks for `rolls` before each frame, where the model has them. */
  rolls: z.boolean().optional(),
  /** Seconds after which a join that is still in the queue is answered with `queued`. Without it, it waits. */
  maxWait: z.number().min(1).max(60).optional(),
});

export type JoinOptions = z.infer<typeof joinOptions>;
