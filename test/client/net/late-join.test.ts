import { once } from "node:events";
import { expect, it, onTestFinished, vi } from "vitest";
import { SILENCE_MS } from "../../../client/net/link.ts";
import { RoomClient } from "../../../client/net/room-client.ts";
import { newSeatKey } from "../../support/client.ts";
import { classOf, startTestServer } from "../../support/server.ts";
import { startSubpathProxy } from "../../support/subpath-proxy.ts";

it("the teacher's notes stay when an abandoned join is answered late", async () => {
  const server = await startTestServer();
  onTestFinished(() => server.close());
  const { code, hostKey } = await classOf(server, []);
  const body = JSON.stringify({ title: "Lesson", steps: [{ title: "Step", prompt: "Look", notes: "Psst" }] });
  await server.request(`/api/rooms/${code}/lesson`, { method: "PUT", key: hostKey, body });

  const stale = { ...(await (await server.request(`/api/rooms/${code}`)).json()), birds: 1 };
  let answerLate;
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(globalThis, "fetch").mockReturnValueOnce(
    new Promise((resolve) => {
      answerLate = () => resolve(Response.json(stale));
    }),
  );
  const client = new RoomClient(new URL(server.url), code, { seat: newSeatKey(), hostKey, watch: true });
  onTestFinished(() => client.link.close());
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 2 * SILENCE_MS);
  client.link.wake();
  clock.mockRestore();
  await expect.poll(() => client.notes.value).toEqual({ en: "Psst" });

  answerLate();
  const frames = [];
  client.on("frame", (frame) => frames.push(frame));
  await expect.poll(() => frames.length).toBeGreaterThan(3);
  expect(client.notes.value).toEqual({ en: "Psst" });
  expect(client.description.value.birds).not.toBe(stale.birds);
});

it("a socket that opens after its attempt was abandoned does not take the page's seat", async () => {
  const server = await startTestServer();
  const proxy = await startSubpathProxy(server.url);
  onTestFinished(() => server.close());
  onTestFinished(() => proxy.close());
  const { code } = await server.createRoom();
  const held = proxy.holdNextUpgrade();
  const client = new RoomClient(new URL(proxy.url), code, { seat: newSeatKey() });
  onTestFinished(() => client.link.close());
  const { socket, letThrough } = await held;
  const ended = once(socket, "end");
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 2 * SILENCE_MS);
  client.link.wake();
  clock.mockRestore();
  await expect.poll(() => client.link.state.value.status).toBe("live");

  letThrough();
  await ended;
  const frames = [];
  client.on("frame", (frame) => frames.push(frame));
  await expect.poll(() => frames.length > 3 || client.link.state.value.refusal).toBe(true);
  expect(client.link.state.value.status).toBe("live");
});
