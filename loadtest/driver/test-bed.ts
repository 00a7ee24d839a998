import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { CreatedRoom } from "../../shared/protocol/api.ts";
import { metricsIn } from "../workloads.ts";

export const THIS_BUILD = fileURLToPath(new URL("../..", import.meta.url));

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

  /** `build` is the folder of a built checkout. */
  static async start(nodeFlags: string[] = [], build = THIS_BUILD): Promise<TestBed> {
    const data = mkdtempSync(join(tmpdir(), "flockroom-load-"));
    const serve = [join(build, "dist/server/cli/main.js"), "serve", "--port", "0", "--data", data];
    const child = spawn(process.execPath, [...nodeFlags, ...serve], {
      // Without the caller's FLOCKROOM_ variables, which could point it at a real database or network.
      env: {},
      stdio: ["ignore", "pipe", "inherit", "ipc"],
    });
    // A benchmark may have stopped it, and then it would hear no gentler signal.
    process.once("exit", () => child.kill("SIGKILL"));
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

  /** The CPU time that the main thread has used, which only Linux tells another process. */
  get mainThreadMs(): number {
    const { pid } = this.process;
    return Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, "ascii"), 10) / 1e6;
  }

  createRoom(request: object): Promise<CreatedRoom> {
    return post(`${this.root}/api/rooms`, request);
  }

  async metrics(): Promise<Record<string, number>> {
    return metricsIn(await (await fetch(`${this.root}/metrics`)).text());
  }

  async stop(): Promise<void> {
    if (this.process.kill()) await once(this.process, "exit");
    rmSync(this.data, { recursive: true });
  }
}
