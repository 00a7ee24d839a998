import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import express, { Router } from "express";

const ENDINGS: Record<string, string> = { br: ".br", gzip: ".gz" };
const BUILT_TEXT = /^\/[\w.-]+\.(js|css)$/;

/** The files whose names change with their content. The build has compressed them, so a download costs little. */
export function assets(folder: string): Router {
  return Router()
    .get(BUILT_TEXT, (request, response, next) => {
      const { path } = request;
      const encoding = Object.keys(ENDINGS).find((name) => request.acceptsEncodings(name));
      response.vary("Accept-Encoding");
      if (encoding && existsSync(join(folder, path + ENDINGS[encoding]))) {
        response.type(extname(path)).set("Content-Encoding", encoding);
        request.url = path + ENDINGS[encoding];
      }
      next();
    })
    .use(express.static(folder, { immutable: true, maxAge: "1y" }));
}
