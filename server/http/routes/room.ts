import express, { type Request, type Response, Router } from "express";
import { z } from "zod";
import type { Catalogue, CreatedRoom, RoomDescription } from "../../../shared/protocol/api.ts";
import { SCENARIO_HTTP_BYTES } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { checked } from "../../../shared/protocol/schemas.ts";
import { MODES } from "../../../shared/protocol/state.ts";
import { PRESETS } from "../../../shared/scenario/presets.ts";
import { lessonSummaries } from "../../room/features/lesson/shipped.ts";
import { chooseScenario } from "../../room/flock/scenario-choice.ts";
import type { NewRoom } from "../../room/hosting/directory.ts";
import { startNextClass } from "../../room/hosting/next-class.ts";
import { MODEL_SPECS } from "../../sim/models/registry.ts";
import type { RouteContext } from "../access.ts";
import { displayUrl, hostUrl, isLoopback, requestRoot, rootsForOthers } from "../addresses.ts";

const roomRequest = z
  .strictObject({
    scenario: z.unknown().optional(),
    preset: z.string().max(64).optional(),
    mode: z.enum(MODES).default("open"),
  })
  .prefault({});

/** The header is taken by the admin key, so the last class's key comes in the body. */
const nextClassRequest = z.strictObject({
  after: z.strictObject({ code: z.string().max(64), hostKey: z.string().max(256) }),
});

const CATALOGUE: Omit<Catalogue, "lessons"> = {
  models: MODEL_SPECS,
  presets: Object.entries(PRESETS).map(([name, { title, summary, scenario }]) => ({
    name,
    title,
    summary,
    model: scenario.model,
  })),
};

export async function answerCreated(
  { options, access, directory }: RouteContext,
  request: Request,
  response: Response,
  { code, hostKey }: NewRoom,
): Promise<void> {
  const root = requestRoot(request, options);
  const exhibit = await directory.call(code, "exhibitStatus", undefined);
  access.throttle.remember(request, code);
  response.status(201).json({
    code,
    hostKey,
    joinUrl: `${rootsForOthers(request, options)[0]}join/${code}`,
    hostUrl: hostUrl(root, code, hostKey),
    displayUrl: displayUrl(root, code, exhibit?.wallKey),
  } satisfies CreatedRoom);
}

/** The routes that need no host key. */
export function roomRoutes(context: RouteContext): Router {
  const { options, services, directory, access } = context;
  const catalogue: Catalogue = { ...CATALOGUE, lessons: lessonSummaries() };

  async function create(request: Request): Promise<NewRoom> {
    if (request.body?.after === undefined) {
      const { mode, ...choice } = checked(roomRequest, request.body, "invalid-request");
      return directory.create(mode, chooseScenario(choice, services.limits));
    }
    const { after } = checked(nextClassRequest, request.body, "invalid-request");
    const last = await access.hostedRoom(request, after.hostKey, after.code);
    if (last.mode !== "classroom") throw new Refusal("not-now", "Only a classroom can have a next class.");
    return startNextClass(last.code, directory, services);
  }

  return Router()
    .get("/catalogue", (_request, response) => {
      response.json(catalogue);
    })
    .post(
      "/rooms",
      express.json({ limit: SCENARIO_HTTP_BYTES, type: () => true }),
      async (request, response) => {
        if (!(await access.admin(request))) await access.throttle.spend(request, "new rooms");
        await answerCreated(context, request, response, await create(request));
      },
    )
    .get("/rooms/:code", async (request, response) => {
      const { code } = await access.room(request);
      const [joinUrl, ...otherJoinUrls] = rootsForOthers(request, options).map(
        (root) => `${root}join/${code}`,
      );
      response.json({
        ...(await directory.call(code, "describe", undefined)),
        joinUrl,
        otherJoinUrls,
        localOnly: isLoopback(new URL(joinUrl).hostname),
      } satisfies RoomDescription);
    });
}
