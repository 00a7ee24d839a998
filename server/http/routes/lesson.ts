import { type Request, Router } from "express";
import { readLesson } from "../../../shared/lesson/parse.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { shippedLesson } from "../../room/features/lesson/shipped.ts";
import { MODEL_SPECS } from "../../sim/models/registry.ts";
import type { RouteContext } from "../access.ts";
import { fileBody } from "./host.ts";

export function lessonRoutes({ services, directory, access }: RouteContext): Router {
  const hostedClassroom = async (request: Request): Promise<string> => {
    const { code, mode } = await access.hostedRoom(request);
    if (mode !== "classroom") throw new Refusal("not-now", "Only a classroom can run a lesson.");
    return code;
  };
  return Router()
    .get("/rooms/:code/lessons/:name", async (request, response) => {
      // Unlike the catalogue's summary, this has the right answers and the teacher's notes.
      await hostedClassroom(request);
      response.json(shippedLesson(request.params.name));
    })
    .put("/rooms/:code/lesson", fileBody, async (request, response) => {
      const code = await hostedClassroom(request);
      const bytes = request.body ?? new Uint8Array();
      const lesson = readLesson(bytes, "The lesson", MODEL_SPECS, services.limits.birdsPerRoom);
      await directory.call(code, "hostAction", { type: "host:lesson", payload: { lesson } });
      if (request.get("prefer")?.includes("return=representation")) response.json(lesson);
      else response.status(204).end();
    });
}
