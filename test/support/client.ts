import { randomBytes } from "node:crypto";
import { WebSocket } from "ws";
import { FrameDecoder } from "../../shared/codec/decoder.ts";

// Node 20 has no WebSocket of its own, and the SDK looks for one as it loads.
globalThis.WebSocket = WebSocket;
const { Client } = await import("@colyseus/sdk");

export const newSeatKey = () => randomBytes(16).toString("hex");

/** A client of the real protocol that keeps what it is sent. */
async function joinRoom(url, code, options = {}) {
  const key = options.seat ?? newSeatKey();
  const room = await new Client(url).joinById(code, { ...options, seat: key });
  room.reconnection.enabled = false;
  const decoder = new FrameDecoder();
  const client = {
    room,
    key,
    socket: room.connection.transport.ws,
    /** The latest message of each type. */
    last: {},
    refusals: [],
    happenings: [],
    frames: 0,
    keyframes: 0,
    frameErrors: [],
    frame: undefined,
    closeCode: undefined,
    get state() {
      return room.state.toJSON();
    },
    get id() {
      return client.last.seat.id;
    },
    get me() {
      return client.state.participants[client.id];
    },
    get stage() {
      return JSON.parse(room.state.stage);
    },
    send: (type, message) => room.send(type, message),
    /** Resolves as soon as `holds` does, trying it after everything that arrives. */
    until: (holds) =>
      new Promise((resolve, reject) => {
        const timeout = setTimeout(() => settle(reject, new Error(`Never held: ${holds}`)), 45_000);
        const settle = (how, value) => {
          clearTimeout(timeout);
          waiting.delete(check);
          how(value);
        };
        const check = () => {
          const value = holds(client);
          if (value) settle(resolve, value);
        };
        waiting.add(check);
        check();
      }),
    /** Sends a message that should be refused, and gives the refusal. */
    refusalOf(type, message) {
      const before = client.refusals.length;
      room.send(type, message);
      return client.until(() => client.refusals[before]);
    },
    /** Resolves once the room has dealt with everything that this client has sent. */
    async settled() {
      const refusal = await client.refusalOf("settled?");
      if (refusal.reason !== "unknown-message") throw new Error(`Refused: ${refusal.message}`);
      client.refusals.pop();
      await client.moreMetrics(1);
    },
    moreFrames(count) {
      const wanted = client.frames + count;
      return client.until(() => client.frames >= wanted);
    },
    async moreMetrics(count) {
      for (let seen = 0; seen < count; seen++) {
        const before = client.last.metrics;
        await client.until(() => client.last.metrics !== before);
      }
    },
    leave: () => (client.closeCode === undefined ? room.leave() : undefined),
  };
  const waiting = new Set();
  const checkAll = () => {
    for (const check of waiting) check();
  };
  room.onMessage("*", (type, message) => {
    client.last[type] = message;
    if (type === "refused") client.refusals.push(message);
    if (type === "happenings") client.happenings.push(...message);
    if (type === "flock") {
      try {
        client.frame = decoder.decode(message);
        client.frames++;
        if (client.frame.keyframe) client.keyframes++;
      } catch (error) {
        client.frameErrors.push(error);
      }
    }
    checkAll();
  });
  room.onError(() => {});
  room.onStateChange(checkAll);
  room.onLeave((closeCode) => {
    client.closeCode = closeCode;
    checkAll();
  });
  await client.until(() => client.last.seat && room.state?.stage);
  return client;
}

/** Calls to one server, whether it runs in this process or another. */
export function callsTo(url) {
  const clients = [];
  const request = (path, { key, json, ...init } = {}) =>
    fetch(`${url}${path}`, {
      ...(json !== undefined && { method: "POST", body: JSON.stringify(json) }),
      ...init,
      headers: {
        ...(json !== undefined && { "content-type": "application/json" }),
        ...(key && { authorization: `Bearer ${key}` }),
        ...init.headers,
      },
    });
  return {
    url,
    request,
    async createRoom(body = {}) {
      const response = await request("/api/rooms", { json: body });
      if (response.status !== 201) throw new Error(await response.text());
      return response.json();
    },
    async join(code, options) {
      const client = await joinRoom(url, code, options);
      clients.push(client);
      return client;
    },
    dropClients() {
      for (const client of clients.splice(0)) client.socket.terminate();
    },
  };
}
