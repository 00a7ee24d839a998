import { randomInt } from "node:crypto";
import { z } from "zod";
import { MESSAGE_LENGTH } from "../../../shared/protocol/limits.ts";
import { AVATAR_ROLES } from "../../../shared/protocol/stage.ts";
import { ROLES, SPEEDS, TOOLS } from "../../../shared/protocol/state.ts";
import { chooseScenario } from "../flock/scenario-choice.ts";
import { cleanName } from "../people/names.ts";
import { adjustScenario, changeControls, startScenario } from "../scene/live-scene.ts";
import { id } from "./participant-handlers.ts";
import { type Handler, type Handlers, handler, nothing } from "./router.ts";

const headcount = z.int().min(0).max(0xffff);

const controlChanges = z.strictObject({
  locked: z.boolean().exactOptional(),
  hideNames: z.boolean().exactOptional(),
  nameFilter: z.boolean().exactOptional(),
  eyesUp: z.boolean().exactOptional(),
  message: z.string().max(MESSAGE_LENGTH).exactOptional(),
  allow: z.partialRecord(z.enum(TOOLS), z.boolean()).exactOptional(),
  caps: z.partialRecord(z.enum(AVATAR_ROLES), headcount).exactOptional(),
});

const voting = z.discriminatedUnion("voting", [
  z.strictObject({ voting: z.enum(["live", "locked"]) }),
  z.strictObject({ voting: z.literal("sealed"), seconds: z.int().min(1).max(3600) }),
]);

const setPaused = (paused: boolean): Handler =>
  handler(nothing, (room) => {
    room.flight.setPlayback({ paused });
    room.note(paused ? "pause" : "resume");
  });

export const HOST_HANDLERS: Handlers = {
  "host:pause": setPaused(true),
  "host:resume": setPaused(false),
  "host:step": handler(nothing, ({ flight }) => flight.stepOnce()),
  "host:speed": handler(z.strictObject({ speed: z.literal(SPEEDS) }), ({ flight }, speed) =>
    flight.setPlayback(speed),
  ),

  "host:reset": handler(
    z.strictObject({ newSeed: z.boolean().optional() }).default({}),
    (room, { newSeed }) => {
      const { scenario } = room.flight;
      const seed = newSeed ? randomInt(1_000_000) : scenario.seed;
      room.flight.restart({ ...scenario, seed });
      room.note("reset", { seed });
    },
  ),

  "host:scenario": handler(
    z
      .strictObject({
        preset: id.optional(),
        scenario: z.unknown().optional(),
        restart: z.boolean().optional(),
      })
      .refine(
        (choice) => choice.preset !== undefined || choice.scenario !== undefined,
        "expected a preset or a scenario",
      ),
    (room, choice) => {
      const scenario = chooseScenario(choice, room.services.limits);
      if (choice.preset === undefined && !choice.restart) adjustScenario(room, scenario);
      else startScenario(room, scenario);
    },
  ),

  "host:clear": handler(nothing, (room) => {
    room.obstacles.replaceAll(new Map());
    room.note("clear");
  }),

  "host:controls": handler(controlChanges, changeControls),

  "host:rename": handler(z.strictObject({ id, name: z.string() }), (room, message) => {
    const seat = room.seats.get(message.id);
    room.seats.update(seat, { name: cleanName(message.name) });
  }),
  "host:remove": handler(z.strictObject({ id }), ({ door, seats }, message) =>
    door.remove(seats.get(message.id)),
  ),
  "host:assign": handler(z.strictObject({ id, role: z.enum(ROLES) }), ({ roles, seats }, message) =>
    roles.assign(seats.get(message.id), message.role),
  ),
  "host:shuffle": handler(z.record(z.enum(AVATAR_ROLES), headcount), ({ roles }, counts) =>
    roles.shuffle(counts),
  ),

  "host:voting": handler(voting, ({ ballot }, message) =>
    ballot.setVoting(message.voting, "seconds" in message ? message.seconds : 0),
  ),
  "host:reveal": handler(nothing, ({ ballot }) => ballot.reveal()),
};
