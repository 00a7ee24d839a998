import { describe, expect, it, vi } from "vitest";
import { expectOneLine, flockroomWith, preloading } from "../../support/command.ts";
import { describeNeeding } from "../../support/needs.ts";
import { findProgram, startPostgres } from "../../support/programs.ts";
import { classOf } from "../../support/server.ts";
import { serversOf } from "../../support/servers.ts";

describe("the log", () => {
  it("takes what libraries and Node print, as JSON lines on stderr", async (test) => {
    const env = preloading(`process.on("SIGUSR2", () => {
      console.log("a %s", "remark");
      process.emitWarning("a warning");
      Promise.reject(new Error("nobody waits"));
    }).on("SIGHUP", () => { throw new Error("the end"); });`);
    const server = await serversOf(test).start({ env, flags: ["--log-level", "info"] });
    const { host, students } = await classOf(server, ["Ana"]);
    const printed = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      server.child[stream].on("data", (chunk) => {
        printed[stream] += chunk;
      });
    }
    const logged = (words) => vi.waitUntil(() => server.output().includes(words), { timeout: 30_000 });
    const lines = () =>
      printed.stderr
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));

    students[0].send("vote", "x".repeat(5000));
    await logged("Max payload size exceeded");
    expect([printed.stdout, lines()[0].msg]).toEqual(["", expect.stringContaining("Max payload")]);
    server.child.kill("SIGUSR2");
    for (const words of ["a remark", "a warning", "nobody waits"]) await logged(words);
    await host.moreFrames(2);
    expect(await server.kill("SIGHUP")).toBe(1);
    await logged("the end");
    expect([printed.stdout, lines().at(-1)]).toMatchObject(["", { level: 60, err: { message: "the end" } }]);
  });
});

// npm installs libsql's binary for this processor only, so with the other's name none is found.
const OTHER_PROCESSOR = preloading(
  `Object.defineProperty(process, "arch", { value: process.arch === "arm64" ? "x64" : "arm64" });`,
);

describeNeeding("PostgreSQL", findProgram("initdb"))("with no libsql binary for the platform", () => {
  it("one line says what to do", async (test) => {
    const { data } = serversOf(test);
    expectOneLine(
      await flockroomWith(OTHER_PROCESSOR, "serve", "--port", "0", "--data", data),
      /^SQLite cannot be loaded.*--database/,
    );
  });

  it("PostgreSQL works", async (test) => {
    const postgres = await startPostgres();
    test.onTestFinished(() => postgres.stop());
    const server = await serversOf(test).start({ env: OTHER_PROCESSOR, flags: ["--database", postgres.url] });
    expect((await classOf(server, ["Ana"])).students[0].me.name).toBe("Ana");
  });
});
