import { z } from "zod";
import { Refusal, type RefusalReason } from "../../../shared/protocol/refusals.ts";
import type { RoomParts } from "../core/context.ts";
import type { Seat } from "../people/seats.ts";
import type { Member } from "../stream/connections.ts";

/** Checks a payload and acts on it. `member` is absent when a host calls over HTTP. */
export type Handler = (room: RoomParts, payload: unknown, member?: Member) => void | Promise<void>;

/** By message type. The session lets only hosts reach a type that starts with `host:`. */
export type Handlers = Record<string, Handler>;

export const nothing = z.union([z.null(), z.strictObject({})], "expected no content").optional();

export function checked<T>(schema: z.ZodType<T>, input: unknown, reason: RefusalReason): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Refusal(reason, [...(path.length ? [path.join(".")] : []), message].join(": ").slice(0, 300));
}

export function handler<T>(
  schema: z.ZodType<T>,
  run: (room: RoomParts, message: T, member?: Member) => void | Promise<void>,
): Handler {
  return (room, payload, member) => run(room, checked(schema, payload, "invalid-message"), member);
}

/** For what only someone with a seat can do. */
export function seatHandler<T>(
  schema: z.ZodType<T>,
  run: (room: RoomParts, message: T, seat: Seat, member: Member) => void,
): Handler {
  return handler(schema, (room, message, member) => {
    if (!member?.seat) throw new Refusal("no-seat", "You are watching. Join with a seat to take part.");
    if (!member.host) room.switches.checkUnfrozen();
    run(room, message, member.seat, member);
  });
}
