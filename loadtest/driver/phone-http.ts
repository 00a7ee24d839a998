import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import type { Mode } from "../../shared/protocol/state.ts";
import { CONNECTIONS, DOWNLOAD_HEADERS, type Downloads, phoneDownloads } from "../downloads.ts";
import { THIS_BUILD } from "./test-bed.ts";

export const builtDownloads = (mode: Mode): Downloads =>
  phoneDownloads((path) => readFileSync(join(THIS_BUILD, path), "utf8"), mode);

/** One phone's HTTP connections. They cost the driver far less than `fetch`, which would also unzip. */
export class PhoneHttp {
  private readonly agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  private readonly server: { hostname: string; port: string };

  constructor(root: string) {
    const { hostname, port } = new URL(root);
    this.server = { hostname, port };
  }

  /** Gives the bytes of all the bodies, as they were sent. */
  async download(rounds: string[][]): Promise<number> {
    let bytes = 0;
    const count = (chunk: Buffer): void => {
      bytes += chunk.length;
    };
    for (const paths of rounds) await Promise.all(paths.map((path) => this.send(path, count)));
    return bytes;
  }

  async post<Answer>(path: string, body: object): Promise<Answer> {
    const chunks: Buffer[] = [];
    await this.send(path, (chunk) => chunks.push(chunk), JSON.stringify(body));
    return JSON.parse(Buffer.concat(chunks).toString());
  }

  close(): void {
    this.agent.destroy();
  }

  private send(path: string, take: (chunk: Buffer) => void, body?: string): Promise<void> {
    const { agent, server } = this;
    const [method, headers] = body
      ? ["POST", { "Content-Type": "application/json" }]
      : ["GET", DOWNLOAD_HEADERS];
    return new Promise((resolve, reject) => {
      request({ ...server, agent, path, method, headers }, (response) => {
        response.on("error", reject);
        if (response.statusCode === 200) response.on("data", take).on("end", resolve);
        else response.toArray().then((chunks) => reject(new Error(`${path}: ${chunks.join("")}`)), reject);
      })
        .on("error", reject)
        .end(body);
    });
  }
}
