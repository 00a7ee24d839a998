import { pipeline } from "node:stream/promises";
import { Router } from "express";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { RouteContext } from "../access.ts";
import { spreadsheetCsv } from "../csv.ts";

export function experimentRoutes({ directory, access }: RouteContext): Router {
  return Router().get("/rooms/:code/experiment.csv", async (request, response) => {
    const { code } = await access.hostedRoom(request);
    const rows = await directory.call(code, "experimentRows", undefined);
    if (rows.length === 0) throw new Refusal("not-found", "This room has no runs of an experiment yet.");
    const table = [Object.keys(rows[0]), ...rows.map(Object.values)];
    await pipeline(table, spreadsheetCsv(), response.attachment(`flockroom-${code}-experiment.csv`));
  });
}
