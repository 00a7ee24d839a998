import { z } from "zod";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { ROLES } from "../../../shared/protocol/state.ts";
import { byRule, MAX_WEIGHT } from "../../../shared/scenario/weights.ts";
import type { RoomParts } from "../core/context.ts";
import { RIPPLE_EVERY_MS } from "../flock/simulation-control.ts";
import type { Seat } from "../people/seats.ts";
import type { Member } from "../stream/connections.ts";
import { type Handlers, handler, nothing, seatHandler } from "./router.ts";

export const id = z.string().max(64);
export const blocks = z.int().min(0).optional();
export const weights = z.strictObject(byRule(() => z.number().min(0).max(MAX_WEIGHT)));
export const roleChoice = z.strictObject({ role: z.enum(ROLES) });
export const point = { x: z.number(), y: z.number() };

function checkMayTouch(room: RoomParts, obstacle: string, seat: Seat, { host }: Member): void {
  if (host) return;
  room.switches.checkAllowed("obstacle");
  room.obstacles.checkOwner(obstacle, seat);
}

export const PARTICIPANT_HANDLERS: Handlers = {
  role: seatHandler(roleChoice, ({ roles }, { role }, seat, { host }) => {
    if (!host) roles.check(seat, role);
    roles.set(seat, role);
  }),

  steer: seatHandler(z.strictObject(point), ({ flight }, target, seat) => {
    if (seat.role === "observer") throw new Refusal("no-role", "Become a leader or a predator to steer.");
    flight.steer(seat.slot, target);
  }),

  "obstacle:place": seatHandler(
    z.strictObject({ ...point, radius: z.number().optional() }),
    (room, place, seat, { host }) => {
      if (!host) room.switches.checkAllowed("obstacle");
      room.obstacles.place(seat, place, place.radius);
      room.note("obstacle", place, seat);
    },
  ),

  "obstacle:move": seatHandler(z.strictObject({ id, ...point }), (room, move, seat, member) => {
    checkMayTouch(room, move.id, seat, member);
    room.obstacles.move(move.id, move);
  }),

  "obstacle:remove": seatHandler(z.strictObject({ id }), (room, obstacle, seat, member) => {
    checkMayTouch(room, obstacle.id, seat, member);
    room.obstacles.remove(obstacle.id);
  }),

  vote: seatHandler(weights, ({ switches, ballot }, vote, seat, { host }) => {
    if (!host) switches.checkAllowed("vote");
    ballot.cast(seat, vote);
  }),

  find: seatHandler(nothing, ({ flight, services }, _message, seat, member) => {
    const now = services.now();
    if (Math.abs(now - (member.foundAt ?? 0)) < RIPPLE_EVERY_MS) return;
    member.foundAt = now;
    flight.signal("find", seat.slot);
  }),

  stream: handler(z.strictObject({ blocks }).default({}), (_room, message, member) => {
    if (member) Object.assign(member, { blocks: message.blocks, needsKeyframe: true });
  }),

  inspect: handler(
    z.strictObject({ bird: z.int().min(0).optional() }).default({}),
    (_room, { bird }, member) => {
      if (member) member.inspecting = bird;
    },
  ),
};
