import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CreatedRoom } from "../../shared/protocol/api.ts";

const SERVE = [createRequire(import.meta.url).resolve("#dist/server/cli/main.js"), "serve", "--port", "0"];

export async function post<Answer>(url: string, body: object): Promise<Answer> {
  const headers = { "content-type": "application/json" };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer;
}

/** The built server in a process of its own, on loopback, with a data folder that goes when it stops. */
export class TestBed {
  readonly root: string;
  readonly process: ChildProcess;
  readonly data: string;

  static async start(nodeFlags: string[] = []): Promise<TestBed> {
    const data = mkdtempSync(join(tmpdir(), "flockroom-load-"));
    const child = spawn(process.execPath, [...nodeFlags, ...SERVE, "--data", data], {
      // Without the caller's FLOCKROOM_ variables, which could point it at a real database or network.
      env: {},
      stdio: ["ignore", "pipe", "inherit", "ipc"],
    });
    process.once("exit", () => child.kill());
    for await (const printed of child.stdout?.iterator({ destroyOnReturn: false }) ?? []) {
      const root = /http:\/\/127\.0\.0\.1:\d+/.exec(String(printed))?.[0];
      if (root) return new TestBed(root, child, data);
    }
    throw new Error("The server did not start. Has it been built with npm run build?");
  }

  private constructor(root: string, child: ChildProcess, data: string) {
    this.root = root;
    this.process = child;
    this.data = data;
  }

  get dataBytes(): number {
    return readdirSync(this.data).reduce((sum, file) => sum + statSync(join(this.data, file)).size, 0);
  }

  createRoom(request: object): Promise<CreatedRoom> {
    return post(`${this.root}/api/rooms`, request);
  }

  /** The server's Prometheus metrics, by name. */
  async metrics(): Promise<Record<string, number>> {
    const text = await (await fetch(`${this.root}/metrics`)).text();
    return Object.fromEntries(
      [...text.matchAll(/^(\w+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
    );
  }

  async stop(): Promise<void> {
    if (this.process.kill()) await once(this.process, "exit");
    rmSync(this.data, { recursive: true });
  }
}
