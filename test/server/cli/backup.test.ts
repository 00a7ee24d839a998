import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DATABASE_FILE } from "../../../server/store/sqlite.ts";
import { expectOneLine, flockroom, flockroomWith } from "../../support/command.ts";
import { describeNeeding } from "../../support/needs.ts";
import { findProgram, startPostgres } from "../../support/programs.ts";
import { CLI, classOf } from "../../support/server.ts";
import { serversOf } from "../../support/servers.ts";
import { obstacleXs, place, postgresClient, using } from "../../support/stores.ts";

const recordingOf = async (server, { code, hostKey: key }) =>
  Buffer.from(await (await server.request(`/api/rooms/${code}/recording`, { key })).arrayBuffer());

/** Backs a class up while one student keeps the store busy, and checks what `restore` makes of that. */
async function expectRestored(server, backUp, restore) {
  const room = await classOf(server, ["Ana", "Ben"]);
  const [ana, ben] = room.students;
  await place(ana, 50);
  await room.host.moreFrames(10);
  await recordingOf(server, room);
  const vote = () => ben.send("vote", { separation: Math.random(), alignment: 1, cohesion: 1 });
  const busy = setInterval(vote, 100);
  await backUp().finally(() => clearInterval(busy));
  await place(ana, 70);
  expect(room.host.last.health.storage).toBeFalsy();

  const restored = await restore();
  const recording = await recordingOf(restored, room);
  const back = await restored.join(room.code, { seat: ana.key });
  expect([back.id, back.me.name, obstacleXs(back)]).toEqual([ana.id, "Ana", [50]]);
  expect((await restored.request("/api/recordings", { method: "POST", body: recording })).status).toBe(201);
}

describe.concurrent("flockroom backup", () => {
  it("copies a running server's rooms to one file, from which another starts", async (test) => {
    const [live, shelf, fresh] = [serversOf(test), serversOf(test), serversOf(test)];
    const file = join(shelf.data, "Monday's.db");
    writeFileSync(file, "last week's");
    await expectRestored(
      await live.start(),
      async () => {
        expect(await flockroom("backup", file, "--data", live.data)).toEqual({
          status: 0,
          stdout: "",
          stderr: "",
        });
        expect([readdirSync(shelf.data), statSync(file).mode & 0o777]).toEqual([["Monday's.db"], 0o600]);
      },
      () => {
        copyFileSync(file, join(fresh.data, DATABASE_FILE));
        return fresh.start();
      },
    );
  });

  it("keeps the last backup when the new one cannot be finished", async (test) => {
    const [live, shelf] = [serversOf(test), serversOf(test)];
    await classOf(await live.start(), []);
    const file = join(shelf.data, "rooms.db");
    writeFileSync(file, "last week's");
    // The shell's limit on the size of files stops the copy part of the way through.
    const command = [process.execPath, CLI, "backup", file, "--data", live.data];
    const [status] = await once(spawn("sh", ["-c", 'ulimit -f 32; exec "$@"', "sh", ...command]), "exit");
    expect([status, readdirSync(shelf.data), readFileSync(file, "utf8")]).toEqual([
      1,
      ["rooms.db"],
      "last week's",
    ]);
  });

  it("says in one line what is wrong, and writes nothing", async (test) => {
    const [live, empty] = [serversOf(test), serversOf(test)];
    await live.start();
    const file = join(empty.data, "rooms.db");
    for (const [target, data, words] of [
      [file, empty.data, /there is no .*flockroom\.db.*--data/],
      [join(live.data, DATABASE_FILE), live.data, /may be in use/],
      [join(live.data, `${DATABASE_FILE}-wal`), live.data, /may be in use/],
      [join(file, "deeper.db"), live.data, /folder does not exist/],
      [empty.data, live.data, /not an ordinary file/],
    ]) {
      expectOneLine(await flockroom("backup", target, "--data", data), words);
    }
    const env = { FLOCKROOM_DATABASE: "postgres://127.0.0.1/rooms", FLOCKROOM_DATA: live.data };
    expectOneLine(await flockroomWith(env, "backup", file), /pg_dump/);
    expect(readdirSync(empty.data)).toEqual([]);
  });
});

describeNeeding("PostgreSQL", findProgram("initdb"))("pg_dump", () => {
  it("backs up a running server as the guide says", async (test) => {
    const postgres = await startPostgres();
    test.onTestFinished(() => postgres.stop());
    const { data, start } = serversOf(test);
    const [file, copy] = [join(data, "rooms.dump"), postgres.url.replace(/postgres$/, "restored")];
    await expectRestored(
      await start({ flags: ["--database", postgres.url] }),
      async () => execFileSync(findProgram("pg_dump"), ["--format=custom", "--file", file, postgres.url]),
      async () => {
        await using(postgresClient(postgres.url), (admin) => admin.query("create database restored"));
        execFileSync(findProgram("pg_restore"), ["--single-transaction", "--dbname", copy, file]);
        return start({ flags: ["--database", copy] });
      },
    );
  });
});
