import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { startTestServer } from "../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());
const FOLDER = "dist/client/assets";

async function download(name, accepted) {
  const headers = accepted ? { "accept-encoding": accepted } : {};
  const [response] = await once(
    get(`http://127.0.0.1:${server.port}/assets/${name}`, { headers }),
    "response",
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

it.each([
  ["gzip, deflate", "gzip", ".gz", gunzipSync],
  ["gzip, deflate, br, zstd", "br", ".br", brotliDecompressSync],
  ["br;q=0, gzip", "gzip", ".gz", gunzipSync],
  ["br;q=0.0, gzip;q=0.5", "gzip", ".gz", gunzipSync],
  [undefined, undefined, "", (bytes) => bytes],
])("answers %s with the file that the build made", async (accepted, encoding, ending, unpack) => {
  for (const [pattern, type] of [
    [/^index-.*\.js$/, "text/javascript"],
    [/^index-.*\.css$/, "text/css"],
  ]) {
    const name = readdirSync(FOLDER).find((file) => pattern.test(file));
    const { headers, body } = await download(name, accepted);
    expect(headers["content-encoding"]).toBe(encoding);
    expect(headers["content-type"]).toContain(type);
    expect(headers["x-content-type-options"]).toBe("nosniff");
    expect(headers.vary).toContain("Accept-Encoding");
    expect(body.equals(readFileSync(`${FOLDER}/${name}${ending}`))).toBe(true);
    expect(unpack(body).equals(readFileSync(`${FOLDER}/${name}`))).toBe(true);
  }
});

it("says plainly that a script of another build is not there", async () => {
  const { status, headers } = await download("index-gone.js", "gzip");
  expect([status, headers["content-encoding"]]).toEqual([404, undefined]);
});
