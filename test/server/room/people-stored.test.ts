import { afterEach, beforeEach, expect, it } from "vitest";
import { openClassroom } from "../../support/classroom.ts";
import { scratchDatabase } from "../../support/database.ts";

const store = scratchDatabase();
let room;
beforeEach(async () => {
  room = await openClassroom(store.db);
});
afterEach(() => room.close());

it("a sealed round keeps its time while the server is down", async () => {
  await room.act("host:voting", { voting: "sealed", seconds: 30 });
  await room.fly(10.5);
  room.skip(600_000);
  await room.wake();
  expect(room.state).toMatchObject({ voting: "sealed", round: { seconds: 20 } });
});

it("a round and two Sams that version 1 stored carry on, told apart", async () => {
  await room.act("host:voting", { voting: "sealed", seconds: 30 });
  await room.rewrite("ballot", ({ leftMs, ...ballot }, now) => ({ ...ballot, endsAt: now + 12_000 }));
  await room.rewrite("seat", (seat) => ({ ...seat, name: "Sam" }));
  await room.wake();
  expect(room.state).toMatchObject({ voting: "sealed", round: { seconds: 12 } });
  const names = Object.values(room.state.participants).map(({ name }) => name);
  expect(names.sort()).toEqual(["Sam", "Sam 2", "Sam 3"]);
});
