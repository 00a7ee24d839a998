import express, { Router } from "express";
import { z } from "zod";
import { SEAT_KEY_LENGTH } from "../../../shared/protocol/limits.ts";
import { blocks } from "../../room/messages/participant-handlers.ts";
import { checked } from "../../room/messages/router.ts";
import type { RouteContext } from "../access.ts";

const { min, max } = SEAT_KEY_LENGTH;
const seatAdvice = `expected a secret random key of ${min} to ${max} characters`;

const joinOptions = z.object({
  seat: z.string(seatAdvice).min(min, seatAdvice).max(max, seatAdvice),
  name: z.string().optional(),
  hostKey: z.string().optional(),
  token: z.string().optional(),
  wallKey: z.string().optional(),
  watch: z.boolean().optional(),
  blocks,
});

/**
 * The one matchmaking call that clients may make. Served here rather than by Colyseus's router, it wakes a
 * sleeping room and passes the same checks and throttles as every other route.
 */
export function matchmakeRoute({ directory, gate }: RouteContext): Router {
  return Router().post(
    "/matchmake/joinById/:code",
    express.json({ limit: 4096 }),
    async (request, response) => {
      await gate.throttle.spend(request, "joins");
      const options = checked(joinOptions, request.body, "invalid-request");
      const { code } = await (options.hostKey === undefined
        ? gate.room(request)
        : gate.hostedRoom(request, options.hostKey));
      response.json(await directory.reserve(code, options));
    },
  );
}
