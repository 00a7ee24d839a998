import type { IncomingMessage } from "node:http";
import type { RequestHandler } from "express";
import { Refusal } from "../../shared/protocol/refusals.ts";
import type { ServerOptions } from "./options.ts";

/** Browsers name the site that a request comes from. Programs name none, and are let in. */
export function originAllowed({ headers }: IncomingMessage, options: ServerOptions): boolean {
  const { origin } = headers;
  if (origin === undefined || options.allowOrigin?.includes(origin)) return true;
  const ownHosts = [
    headers.host,
    options.trustProxy && headers["x-forwarded-host"],
    options.publicUrl && new URL(options.publicUrl).host,
  ];
  return URL.canParse(origin) && ownHosts.includes(new URL(origin).host);
}

export function checkOrigins(options: ServerOptions): RequestHandler {
  return (request, response, next) => {
    const { origin } = request.headers;
    if (!originAllowed(request, options)) {
      throw new Refusal("wrong-origin", "Pages of other sites may not call this server; see --allow-origin.");
    }
    if (origin === undefined || !options.allowOrigin?.includes(origin)) return next();
    response.vary("Origin").set({
      "Access-Control-Allow-Origin": origin,
      // The Colyseus SDK asks with credentials. The server reads no cookies, so they carry no authority.
      "Access-Control-Allow-Credentials": "true",
      "Access-Control-Allow-Headers": "Authorization, Content-Type",
      "Access-Control-Allow-Methods": "GET, POST, PUT, DELETE",
    });
    if (request.method === "OPTIONS") response.status(204).end();
    else next();
  };
}
