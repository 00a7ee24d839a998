import express, { Router } from "express";
import { joinOptions } from "../../../shared/protocol/join.ts";
import { checked } from "../../../shared/protocol/schemas.ts";
import type { RouteContext } from "../access.ts";

/**
 * The one matchmaking call that clients may make. Served here rather than by Colyseus's router, it wakes a
 * sleeping room and passes the same checks and throttles as every other route.
 */
export function matchmakeRoute({ directory, access, joins }: RouteContext): Router {
  return Router().post(
    "/matchmake/joinById/:code",
    express.json({ limit: 4096 }),
    async (request, response) => {
      await access.throttle.spend(request, "joins");
      const options = checked(joinOptions, request.body, "invalid-request");
      const { code } = await (options.hostKey === undefined
        ? access.room(request)
        : access.hostedRoom(request, options.hostKey));
      // A teacher does not queue behind the class.
      if (options.hostKey === undefined) {
        const { seat, maxWait } = options;
        const gone = new AbortController();
        response.once("close", () => response.writableEnded || gone.abort());
        await joins
          .turn(`${code} ${seat}`, gone.signal, maxWait === undefined ? undefined : 1000 * maxWait)
          .catch(async (refusal) => {
            if (refusal.reason === "queued" && !gone.signal.aborted)
              await access.throttle.refund(request, "joins");
            throw refusal;
          });
      }
      response.json(await directory.reserve(code, options));
    },
  );
}
