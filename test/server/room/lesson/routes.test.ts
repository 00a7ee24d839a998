import { afterAll, beforeAll, expect, it } from "vitest";
import { lessonSummaries, shippedLesson } from "../../../../server/room/features/lesson/shipped.ts";
import { SMALL_FLOCK, startTestServer } from "../../../support/server.ts";

let server;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.close());

const room = (mode) => server.createRoom({ mode, scenario: SMALL_FLOCK });

it("gives a whole shipped lesson only to the host of a classroom", async () => {
  const [classroom, open] = [await room("classroom"), await room("open")];
  const [{ name }] = lessonSummaries();
  const get = async ({ code }, key, wanted = name) =>
    (await server.request(`/api/rooms/${code}/lessons/${wanted}`, { key })).json();
  expect(await get(classroom, classroom.hostKey)).toEqual(shippedLesson(name));
  expect(await get(classroom)).toMatchObject({ reason: "host-only" });
  expect(await get(classroom, open.hostKey)).toMatchObject({ reason: "host-only" });
  expect(await get(open, open.hostKey)).toMatchObject({ reason: "not-now" });
  expect((await get(classroom, classroom.hostKey, "nope")).message).toContain('There is no lesson "nope"');
});

it("gives a lesson file back as it was read, but only when asked to", async () => {
  const { code, hostKey } = await room("classroom");
  const body = '{ "title": "Mine", "steps": [{ "title": "One", "prompt": "Look" }] } // a comment';
  const put = (headers) =>
    server.request(`/api/rooms/${code}/lesson`, { method: "PUT", key: hostKey, body, headers });
  expect((await put()).status).toBe(204);
  expect(await (await put({ prefer: "return=representation" })).json()).toMatchObject({
    version: 1,
    title: { en: "Mine" },
    steps: [{ tools: [] }],
  });
});
