// Joins a room and leads the flock round in a circle, as a bridge to a robot or a sensor would.
//
//   node examples/steer-a-leader.mjs http://localhost:2567 CODE

import { randomBytes } from "node:crypto";
import { FrameDecoder } from "flockroom/codec";
import { WebSocket } from "ws";

// Node 20 has no WebSocket of its own, and the SDK looks for one as it loads.
globalThis.WebSocket ??= WebSocket;
const { Client } = await import("@colyseus/sdk");

const [server, code] = process.argv.slice(2);
const room = await new Client(server).joinById(code, {
  seat: randomBytes(16).toString("hex"),
  name: "Robot",
});
room.reconnection.enabled = false;
room.onLeave(() => process.exit());

const decoder = new FrameDecoder();
let myId;
room.onMessage("*", (type, message) => {
  if (type === "seat") myId = message.id;
  if (type === "refused") console.error(message.message);
  if (type === "flock") steer(decoder.decode(message));
});
room.send("role", { role: "leader" });

function steer({ tick, avatars }) {
  const me = room.state.participants.get(myId);
  if (me?.role !== "leader" || me.slot >= avatars.count) return;
  const { width, height } = JSON.parse(room.state.stage).world;
  const angle = tick / 60;
  room.send("steer", { x: width * (0.5 + 0.3 * Math.cos(angle)), y: height * (0.5 + 0.3 * Math.sin(angle)) });
  if (tick % 30 < 2) {
    console.log(
      `at ${avatars.x[me.slot].toFixed(0)}, ${avatars.y[me.slot].toFixed(0)} with ${me.followers} followers`,
    );
  }
}
