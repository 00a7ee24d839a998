import express, { Router } from "express";
import { SCENARIO_HTTP_BYTES } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { readScenario } from "../../../shared/scenario/parse.ts";
import { MODEL_SPECS } from "../../sim/models/registry.ts";
import type { RouteContext } from "../access.ts";
import { displayUrl, requestRoot } from "../addresses.ts";

/** Files arrive as the bytes that people saved, whatever type their browser calls them. */
export const fileBody = express.raw({ limit: SCENARIO_HTTP_BYTES, type: () => true });

/** The routes under `/rooms/:code/` that need the host key. */
export function hostRoutes({ options, services, directory, access }: RouteContext): Router {
  return Router()
    .delete("/rooms/:code", async (request, response) => {
      await directory.delete((await access.hostedRoom(request)).code);
      response.status(204).end();
    })
    .get("/rooms/:code/status", async (request, response) => {
      const { code } = await access.hostedRoom(request);
      const exhibit = await directory.call(code, "exhibitStatus", undefined);
      if (!exhibit) throw new Refusal("not-found", "Only exhibits have a status.");
      const { wallKey, ...status } = exhibit;
      response.json({ ...status, displayUrl: displayUrl(requestRoot(request, options), code, wallKey) });
    })
    .get("/rooms/:code/scenario", async (request, response) => {
      const { code } = await access.hostedRoom(request);
      const scenario = await directory.call(code, "scenario", undefined);
      response.attachment(`flockroom-${code}.json`).send(`${JSON.stringify(scenario, null, 2)}\n`);
    })
    .put("/rooms/:code/scenario", fileBody, async (request, response) => {
      const { code } = await access.hostedRoom(request);
      const bytes = request.body ?? new Uint8Array();
      const scenario = readScenario(bytes, "The scenario", MODEL_SPECS, services.limits.birdsPerRoom);
      await directory.call(code, "hostAction", {
        type: "host:scenario",
        payload: { scenario, restart: true },
      });
      response.status(204).end();
    });
}
