import type { ErrorRequestHandler } from "express";
import type { Logger } from "pino";
import { joinErrorText, REFUSAL_STATUS, Refusal } from "../../shared/protocol/refusals.ts";
import { refusalOf } from "../room/core/refusal-of.ts";
import type { Services } from "../room/core/services.ts";

/** What Express and its body parsers throw about a request. */
interface RequestError extends Error {
  status?: number;
  limit?: number;
}

function refusalFor(error: RequestError, log: Logger): Refusal {
  if (error.status === 413) {
    return new Refusal("too-large", `The request is over the limit of ${(error.limit ?? 0) / 1024} kB.`);
  }
  if (error.status && error.status < 500) {
    return new Refusal("invalid-request", `The request cannot be read: ${error.message}`);
  }
  return refusalOf(error, log);
}

export function answerErrors({ log, totals }: Services): ErrorRequestHandler {
  return (error, request, response, _next) => {
    // A download that breaks half way must not look complete.
    if (response.headersSent) return void response.destroy();
    totals.refusedRequests++;
    const refusal = refusalFor(error, log);
    const message = request.path.startsWith("/matchmake/") ? joinErrorText(refusal) : refusal.message;
    response.removeHeader("Content-Disposition");
    response.status(REFUSAL_STATUS[refusal.reason]).type("json").json({ reason: refusal.reason, message });
  };
}
