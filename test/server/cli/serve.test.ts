import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { expectOneLine, flockroom } from "../../support/command.ts";
import { freePort } from "../../support/programs.ts";
import { removeFolder, scratchFolder, spawnServer } from "../../support/server.ts";

const data = scratchFolder();
afterAll(() => removeFolder(data));

describe("flockroom", () => {
  it("tells its version", async () => {
    expect((await flockroom("--version")).stdout).toBe(`${manifest.version}\n`);
  });

  it("has an environment variable for every flag of every command", async () => {
    const commands = [...(await flockroom("--help")).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(
      ([, name]) => name,
    );
    expect(commands).toEqual(expect.arrayContaining(["serve", "run"]));
    for (const command of commands) {
      const { stdout } = await flockroom(command, "--help");
      for (const [, flag] of stdout.matchAll(/^ {2}--([\w-]+)/gm)) {
        expect(stdout).toContain(`FLOCKROOM_${flag.toUpperCase().replaceAll("-", "_")}`);
      }
    }
  });
});

describe("flockroom serve", () => {
  it("listens on loopback, reads its environment, and stops cleanly", async () => {
    const server = await spawnServer({ data, env: { FLOCKROOM_MAX_BIRDS: "10", FLOCKROOM_LAN: "false" } });
    try {
      expect(server.output()).toContain("Only this computer can reach it");
      await expect(server.createRoom({ scenario: { model: "classic", birds: 11 } })).rejects.toThrow(
        "limit is 10 birds",
      );
      expectOneLine(
        await flockroom("serve", "--port", `${server.port}`, "--data", data),
        /already in use.*--port/,
      );
    } finally {
      expect(await server.kill("SIGTERM")).toBe(0);
    }
  });

  it("lets the sites in --allow-frame frame the join page", async () => {
    const flags = ["--allow-frame", "https://a.example/course/7, https://*.b.example"];
    const server = await spawnServer({ data, flags });
    const { headers } = await server.request("/join/ABCDEF").finally(() => server.kill("SIGTERM"));
    expect(headers.get("content-security-policy")).toContain("'self' https://a.example https://*.b.example");
  });

  it("says in one line that a folder cannot be written", async () => {
    writeFileSync(join(data, "file"), "");
    expectOneLine(
      await flockroom("serve", "--port", "0", "--data", join(data, "file", "rooms")),
      /Cannot write.*--data/,
    );
  });

  it.each([
    [["--port", "http"], /--port.*whole number/],
    [["--allow-frame", "https://a.example;sandbox"], /--allow-frame.*Expected sites like/],
    [["--admin-key", "hunter2"], /^The admin key needs 16/],
    [["--exhibit", "medow"], /Did you mean "meadow"/],
  ])("says in one line what is wrong with %j", async (flags, words) => {
    expectOneLine(await flockroom("serve", "--data", data, ...flags), words);
  });

  it.each(["redis", "postgres"])(
    "says in one line, without the password, that %s is not there",
    async (scheme) => {
      const flag = scheme === "redis" ? "--redis" : "--database";
      const url = `${scheme}://user:secret@127.0.0.1:${await freePort()}`;
      const result = await flockroom("serve", "--port", "0", "--data", data, flag, url);
      expectOneLine(result, /^Cannot .*ECONNREFUSED/);
      expect(result.stderr).not.toContain("secret");
    },
  );
});
