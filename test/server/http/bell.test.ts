import { afterEach, beforeEach, expect, it } from "vitest";
import { Crowd } from "../../../loadtest/driver/crowd.ts";
import { builtDownloads } from "../../../loadtest/driver/phone-http.ts";
import { partFor } from "../../../loadtest/participant.ts";
import { joinGap, PLACE_KEPT_MS } from "../../../server/http/join-queue.ts";
import { Scheduler } from "../../../server/room/core/scheduler.ts";
import { newSeatKey } from "../../support/client.ts";
import { holdJoins, SMALL_FLOCK, startTestServer, waitingJoins } from "../../support/server.ts";

let server: Awaited<ReturnType<typeof startTestServer>>;
beforeEach(async () => {
  server = await startTestServer();
});
afterEach(() => server.close());

const ask = (code, options, signal?) =>
  server.request(`/matchmake/joinById/${code}`, { json: options, signal });

it("lets two classes in with their downloads, while a class that is flying loses no frame", async () => {
  const [first, ...rooms] = await Promise.all(
    Array.from({ length: 3 }, () => server.createRoom({ mode: "classroom", scenario: SMALL_FLOCK })),
  );
  const flying = await server.join(first.code);
  await flying.moreFrames(1);
  const crowd = new Crowd(server.url, true, builtDownloads("classroom"));
  try {
    const visitors = await Promise.all(
      rooms.flatMap(({ code }) =>
        Array.from({ length: 30 }, (_, index) => crowd.join(code, partFor(index, flying.stage.world, 0))),
      ),
    );
    await expect.poll(() => visitors.filter(({ participant }) => participant.seated).length).toBe(60);
    expect(crowd.counts).toMatchObject({ dropped: 0, refused: 0, undecodable: 0 });
    expect(crowd.counts.pageBytes).toBeGreaterThan(60 * 100_000);
    // A skipped frame would have called for a second keyframe.
    expect([flying.keyframes, flying.frameErrors]).toEqual([1, []]);
  } finally {
    crowd.disperse();
  }
});

it("runs one slow update in a turn of the event loop, however late the rooms are", async () => {
  const rooms = await Promise.all(
    Array.from({ length: 6 }, () => server.createRoom({ scenario: SMALL_FLOCK })),
  );
  let turn = 0;
  let counter = setImmediate(function count() {
    turn++;
    counter = setImmediate(count);
  });
  const turns = [];
  for (const { code } of rooms) {
    const { session } = server.liveRoom(code);
    const update = session.update.bind(session);
    session.update = () => {
      // Six of these are more than a frame's time.
      if (turns.push(turn) <= 60) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      return update();
    };
  }
  await expect.poll(() => joinGap(server.services.scheduler.lateMs)).toBe(50);
  await expect.poll(() => turns.length).toBeGreaterThan(60);
  clearImmediate(counter);
  expect(new Set(turns.slice(0, 60)).size).toBe(60);
  await expect.poll(() => joinGap(server.services.scheduler.lateMs)).toBe(4);
});

it("lets a few quick updates share a turn", async () => {
  const scheduler = new Scheduler();
  let turn = 0;
  let counter = setImmediate(function count() {
    turn++;
    counter = setImmediate(count);
  });
  const turns = await Promise.all(
    Array.from({ length: 40 }, () => scheduler.updateTurn(performance.now()).then(() => turn)),
  );
  clearImmediate(counter);
  expect(new Set(turns).size).toBeGreaterThanOrEqual(10);
  expect(new Set(turns).size).toBeLessThan(40);
});

it("holds a program's join until its turn, and lets a host past", async () => {
  const { code, hostKey } = await server.createRoom({ scenario: SMALL_FLOCK });
  const release = holdJoins(server);
  const program = server.join(code, { name: "Patient" });
  await expect.poll(() => waitingJoins(server)).toBe(1);
  const host = await server.join(code, { hostKey, watch: true });
  expect(host.state.participants).toEqual({});
  release();
  expect((await program).me.name).toBe("Patient");
  expect(await waitingJoins(server)).toBe(0);
});

it("keeps the place of somebody who was told to wait, ahead of those who came later", async () => {
  const { code } = await server.createRoom({ scenario: SMALL_FLOCK });
  const release = holdJoins(server);
  const early = newSeatKey();
  const told = await ask(code, { seat: early, maxWait: 1 });
  expect([told.status, (await told.json()).reason]).toEqual([503, "queued"]);

  const order = [];
  const reserve = server.directory.reserve.bind(server.directory);
  server.directory.reserve = (code, options) => {
    order.push(options.name);
    return reserve(code, options);
  };
  const later = ask(code, { seat: newSeatKey(), name: "later" });
  await expect.poll(() => waitingJoins(server)).toBe(2);
  // Of two requests for one place, the first is sent away once the second holds it.
  const twins = [0, 1].map(() => ask(code, { seat: early, name: "early" }));
  expect((await (await Promise.race(twins)).json()).reason).toBe("seat-taken-over");
  release();
  await Promise.all([later, ...twins]);
  expect(order).toEqual(["early", "later"]);
});

it("passes over somebody who has gone, and forgets their place", async () => {
  const { code } = await server.createRoom({ scenario: SMALL_FLOCK });
  const release = holdJoins(server);
  const leaving = new AbortController();
  const gone = ask(code, { seat: newSeatKey() }, leaving.signal).catch(() => {});
  await expect.poll(() => waitingJoins(server)).toBe(1);
  leaving.abort();
  await gone;
  await expect.poll(() => server.services.totals.refusedRequests).toBe(1);
  release();
  await server.join(code);
  expect(await waitingJoins(server)).toBe(1);
  server.skip(PLACE_KEPT_MS + 1);
  await server.join(code);
  expect(await waitingJoins(server)).toBe(0);
});
