import { Router } from "express";
import { readLesson } from "../../../shared/lesson/parse.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { MODEL_SPECS } from "../../sim/models/registry.ts";
import type { RouteContext } from "../access.ts";
import { fileBody } from "./host.ts";

export function lessonRoutes({ services, directory, access }: RouteContext): Router {
  return Router().put("/rooms/:code/lesson", fileBody, async (request, response) => {
    const { code, mode } = await access.hostedRoom(request);
    if (mode !== "classroom") throw new Refusal("not-now", "Only a classroom can run a lesson.");
    const bytes = request.body ?? new Uint8Array();
    const lesson = readLesson(bytes, "The lesson", MODEL_SPECS, services.limits.birdsPerRoom);
    await directory.call(code, "hostAction", { type: "host:lesson", payload: { lesson } });
    response.status(204).end();
  });
}
