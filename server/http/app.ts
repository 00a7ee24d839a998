import type { IncomingMessage, RequestListener } from "node:http";
import express, { type Express, type RequestHandler } from "express";
import helmet from "helmet";
import { Refusal } from "../../shared/protocol/refusals.ts";
import type { RouteContext } from "./access.ts";
import { CompressedAssets } from "./assets.ts";
import { answerErrors } from "./errors.ts";
import type { ServerOptions } from "./options.ts";
import { checkOrigins, originAllowed } from "./origins.ts";
import { experimentRoutes } from "./routes/experiment.ts";
import { hostRoutes } from "./routes/host.ts";
import { lessonRoutes } from "./routes/lesson.ts";
import { matchmakeRoute } from "./routes/matchmake.ts";
import { operatorRoutes } from "./routes/operator.ts";
import { CLIENT_FOLDER, pages } from "./routes/pages.ts";
import { recordingRoutes } from "./routes/recording.ts";
import { roomRoutes } from "./routes/room.ts";

/** Before 15.4, Safari's engine does not count a page's own sockets as 'self'. */
function ownSockets({ headers: { host = "", "user-agent": agent = "" } }: IncomingMessage): string {
  return agent.includes("AppleWebKit/60") && /^[a-z\d.-]+(:\d+)?$/i.test(host)
    ? `ws://${host} wss://${host}`
    : "";
}

/** Nothing here insists on HTTPS, since a classroom's phones reach the teacher's laptop without it. */
function securityHeaders({ redis }: ServerOptions, framers: string[] = []): ReturnType<typeof helmet> {
  return helmet({
    // This older header cannot name a site.
    xFrameOptions: framers.length === 0,
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        // A room's socket may be on any node of a cluster.
        connectSrc: redis ? ["'self'", "ws:", "wss:"] : ["'self'", ownSockets],
        imgSrc: ["'self'", "data:", "blob:"],
        objectSrc: ["'none'"],
        baseUri: ["'self'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'", ...framers],
      },
    },
  });
}

/** Other sites may frame the join page alone, since every other page can hold or make a host key. */
function headersByPage(options: ServerOptions): RequestHandler {
  const [unframed, framed] = [securityHeaders(options), securityHeaders(options, options.allowFrame)];
  return (request, response, next) =>
    (/^\/join\/\w+\/?$/.test(request.path) ? framed : unframed)(request, response, next);
}

const uncached: RequestHandler = (_request, response, next) => {
  response.set("Cache-Control", "no-store");
  next();
};

function expressApp(context: RouteContext): Express {
  const { options } = context;
  const app = express();
  app.set("trust proxy", options.trustProxy ?? false);
  app.use(headersByPage(options), checkOrigins(options));
  app.use(operatorRoutes(context));
  app.use(
    "/api",
    uncached,
    roomRoutes(context),
    hostRoutes(context),
    recordingRoutes(context),
    lessonRoutes(context),
    experimentRoutes(context),
  );
  app.use(matchmakeRoute(context), pages());
  app.use((request) => {
    throw new Refusal("not-found", `There is nothing at ${request.method} ${request.path.slice(0, 100)}.`);
  });
  app.use(answerErrors(context.services));
  return app;
}

/** A phone's downloads take turns with the rooms. Assets also skip Express, which costs more than they do. */
export function createApp(context: RouteContext): RequestListener {
  const { options, services } = context;
  const app = expressApp(context);
  const assets = new CompressedAssets(CLIENT_FOLDER);
  const ownSite = { ...options, allowOrigin: [] };
  const setHeaders = securityHeaders(options);
  return (request, response) => {
    const download = /^\/(assets|join)\//.exec(request.url ?? "")?.[1];
    if (!download) return void app(request, response);
    services.scheduler.queueDownload(() => {
      if (request.socket.destroyed) return;
      if (download === "join") return void app(request, response);
      const isOwn = originAllowed(request, ownSite);
      setHeaders(request, response, async () => {
        if (!isOwn || !(await assets.send(request, response))) app(request, response);
      });
    });
  };
}
