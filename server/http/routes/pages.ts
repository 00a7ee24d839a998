import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import express, { Router } from "express";
import { ASSET_SECONDS } from "../assets.ts";

export const CLIENT_FOLDER = join(
  dirname(createRequire(import.meta.url).resolve("#package")),
  "dist",
  "client",
);

/** The browser client. One document serves every page and picks its own by the path. */
export function pages(): Router {
  // A class that asks in the same moment shares one reading. It is not kept, since a rebuild changes the file.
  let reading: Promise<string> | undefined;
  const readPage = (): Promise<string> =>
    (reading ??= readFile(join(CLIENT_FOLDER, "index.html"), "utf8").finally(() => {
      reading = undefined;
    }));
  return Router()
    .get(["/", "/join/:code", "/host/:code", "/wall/:code", "/report/:code"], async (request, response) => {
      // A relative base lets the same page work under any subpath of a proxy.
      const toRoot = "../".repeat(request.path.split("/").length - 2) || "./";
      const page = await readPage();
      response
        .set("Cache-Control", "no-cache")
        .send(page.replace(/<base href="[^"]*"/, `<base href="${toRoot}"`));
    })
    .use(
      "/assets",
      express.static(join(CLIENT_FOLDER, "assets"), { immutable: true, maxAge: 1000 * ASSET_SECONDS }),
    )
    .use(express.static(CLIENT_FOLDER, { index: false }));
}
