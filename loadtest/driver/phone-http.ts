import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Mode } from "../../shared/protocol/state.ts";
import { CONNECTIONS, DOWNLOAD_HEADERS, type Downloads, phoneDownloads } from "../downloads.ts";
import { type Answer, HttpConnection } from "./http-connection.ts";
import { THIS_BUILD } from "./test-bed.ts";

export const builtDownloads = (mode: Mode): Downloads =>
  phoneDownloads((path) => readFileSync(join(THIS_BUILD, path), "utf8"), mode);

const HEADER_LINES = Object.entries(DOWNLOAD_HEADERS)
  .map(([name, value]) => `${name}: ${value}\r\n`)
  .join("");

/** One phone's HTTP connections, which it opens as it needs them. */
export class PhoneHttp {
  private readonly connections: HttpConnection[] = [];
  private readonly server: URL;

  constructor(root: string) {
    this.server = new URL(root);
  }

  /** Gives the bytes of all the bodies, as they were sent. */
  async download(rounds: string[][]): Promise<number> {
    let total = 0;
    for (const paths of rounds) {
      const waiting = [...paths];
      const work = async (_: unknown, connection: number): Promise<void> => {
        while (waiting.length > 0) {
          const { bytes } = await this.send(connection, `GET ${waiting.shift()}`);
          total += bytes;
        }
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, work));
    }
    return total;
  }

  /** Gives nothing if the server says to wait in its queue. */
  async post<Body>(path: string, body: object): Promise<Body | undefined> {
    const answer = await this.send(0, `POST ${path}`, JSON.stringify(body));
    return answer.status === 200 ? JSON.parse(Buffer.concat(answer.body).toString()) : undefined;
  }

  close(): void {
    for (const connection of this.connections) connection.close();
  }

  private async send(connection: number, request: string, json?: string): Promise<Answer> {
    const { host, hostname, port } = this.server;
    this.connections[connection] ??= new HttpConnection(hostname, Number(port));
    const about = json
      ? `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(json)}\r\n`
      : "";
    const text = `${request} HTTP/1.1\r\nHost: ${host}\r\n${HEADER_LINES}${about}\r\n${json ?? ""}`;
    const answer = await this.connections[connection].send(text, Boolean(json));
    const refusal = answer.status !== 200 && Buffer.concat(answer.body).toString();
    if (refusal !== false && !refusal.includes('"queued"'))
      throw new Error(`${request}: ${answer.status} ${refusal}`);
    return answer;
  }
}
