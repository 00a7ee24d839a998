import { pipeline } from "node:stream/promises";
import { type Request, Router } from "express";
import { SHEETS } from "../../../shared/protocol/api.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { lessonRecords } from "../../room/features/recording/export/lesson-records.ts";
import { sheetRows, worksheets } from "../../room/features/recording/export/sheets.ts";
import { timelineOf } from "../../room/features/recording/timeline.ts";
import { downloadRecording, uploadRecording } from "../../room/hosting/recording-transfer.ts";
import type { RouteContext } from "../access.ts";
import { spreadsheetCsv } from "../csv.ts";
import { workbook } from "../xlsx.ts";
import { answerCreated } from "./room.ts";

/** Each upload holds a chunk of its file in memory. */
const UPLOADS_AT_ONCE = 4;

function languageOf({ query: { lang = "en" } }: Request): string {
  if (typeof lang === "string" && /^[a-z]{2,3}(-\w{1,8}){0,3}$/.test(lang)) return lang;
  throw new Refusal("invalid-request", 'lang: expected one language tag, such as "es".');
}

/** A classroom's timeline and downloads, which need its host key, and opening a recording file. */
export function recordingRoutes(context: RouteContext): Router {
  const { services, directory, access } = context;
  const { db } = services;
  let uploads = 0;

  async function classroom(request: Request): Promise<string> {
    const { code, mode } = await access.hostedRoom(request);
    if (mode === "open") throw new Refusal("not-found", "Open rooms are not recorded.");
    return code;
  }

  async function storedClassroom(request: Request): Promise<string> {
    const code = await classroom(request);
    await directory.call(code, "flush", undefined);
    return code;
  }

  const router = Router()
    .get("/rooms/:code/timeline", async (request, response) => {
      const code = await classroom(request);
      response.json(await timelineOf(db, code, await directory.call(code, "recorded", undefined)));
    })
    .get("/rooms/:code/recording", async (request, response) => {
      const code = await storedClassroom(request);
      await pipeline(downloadRecording(db, code), response.attachment(`flockroom-${code}.flock`));
    })
    .get("/rooms/:code/report", async (request, response) => {
      response.json({ lessons: await lessonRecords(db, await storedClassroom(request)) });
    })
    .get("/rooms/:code/workbook.xlsx", async (request, response) => {
      const code = await storedClassroom(request);
      const sheets = await worksheets(db, code, languageOf(request));
      await pipeline(workbook(sheets), response.attachment(`flockroom-${code}.xlsx`));
    })
    .post("/recordings", async (request, response) => {
      if (!(await access.admin(request))) await access.throttle.spend(request, "uploaded recordings");
      if (uploads >= UPLOADS_AT_ONCE) {
        throw new Refusal(
          "try-again",
          `The server opens ${UPLOADS_AT_ONCE} recordings at once. Try again soon.`,
        );
      }
      uploads++;
      const body = request.iterator({ destroyOnReturn: false });
      try {
        await answerCreated(context, request, response, await uploadRecording(body, directory, services));
      } finally {
        uploads--;
        // A browser shows the answer only once it has sent the whole file.
        await body.return?.();
        request.resume();
      }
    });
  for (const sheet of SHEETS) {
    router.get(`/rooms/:code/${sheet}.csv`, async (request, response) => {
      const code = await storedClassroom(request);
      await pipeline(
        sheetRows(db, code, sheet, languageOf(request)),
        spreadsheetCsv(),
        response.attachment(`flockroom-${code}-${sheet}.csv`),
      );
    });
  }
  return router;
}
