import express, { Router } from "express";
import { joinOptions } from "../../../shared/protocol/join.ts";
import { checked } from "../../../shared/protocol/schemas.ts";
import type { RouteContext } from "../access.ts";

/**
 * The one matchmaking call that clients may make. Served here rather than by Colyseus's router, it wakes a
 * sleeping room and passes the same checks and throttles as every other route.
 */
export function matchmakeRoute({ directory, access }: RouteContext): Router {
  return Router().post(
    "/matchmake/joinById/:code",
    express.json({ limit: 4096 }),
    async (request, response) => {
      await access.throttle.spend(request, "joins");
      const options = checked(joinOptions, request.body, "invalid-request");
      const { code } = await (options.hostKey === undefined
        ? access.room(request)
        : access.hostedRoom(request, options.hostKey));
      response.json(await directory.reserve(code, options));
    },
  );
}
