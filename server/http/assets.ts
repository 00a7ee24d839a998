import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";

export const ASSET_SECONDS = 365 * 24 * 60 * 60;

const ENCODINGS = [
  { name: "br", ending: ".br", accepted: /\bbr\b(?!\s*;\s*q=0(?!\.\d*[1-9]))/i },
  { name: "gzip", ending: ".gz", accepted: /\bgzip\b(?!\s*;\s*q=0(?!\.\d*[1-9]))/i },
];
const TYPES: Record<string, string> = {
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};
const BUILT_TEXT = /^\/assets\/[\w.-]+\.(js|css|svg)$/;

/**
 * The files that the build has compressed. Their names change with their content, and a school
 * asks for them by the ten thousand, so they are kept in memory.
 */
export class CompressedAssets {
  private readonly folder: string;
  private readonly kept = new Map<string, Buffer>();

  constructor(clientFolder: string) {
    this.folder = clientFolder;
  }

  /** Answers false, and sends nothing, if the request is for no such file or accepts neither encoding. */
  async send({ method, url = "", headers }: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const encoding = ENCODINGS.find(({ accepted }) => accepted.test(headers["accept-encoding"] ?? ""));
    response.setHeader("Vary", "Accept-Encoding");
    if (!encoding || !BUILT_TEXT.test(url) || (method !== "GET" && method !== "HEAD")) return false;
    const file = url + encoding.ending;
    // Where file names ignore case, each spelling would otherwise be kept.
    const key = file.toLowerCase();
    const body = this.kept.get(key) ?? (await readFile(join(this.folder, file)).catch(() => undefined));
    if (!body) return false;
    this.kept.set(key, body);
    response
      .writeHead(200, {
        "Cache-Control": `public, max-age=${ASSET_SECONDS}, immutable`,
        "Content-Type": TYPES[extname(url)],
        "Content-Encoding": encoding.name,
        "Content-Length": body.length,
      })
      .end(body);
    return true;
  }
}
