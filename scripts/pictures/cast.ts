import { Client, type Room } from "@colyseus/sdk";
import { newSeatKey } from "../../loadtest/participant.ts";
import type { JoinOptions } from "../../shared/protocol/join.ts";
import type { PowerRole, Stage } from "../../shared/protocol/stage.ts";

const STEER_MS = 100;

/** Joins a room without a page, for as long as its server lasts. */
export async function enter(origin: string, code: string, options: Partial<JoinOptions>): Promise<Room> {
  const room = await new Client(origin).joinById(code, { seat: newSeatKey(), ...options });
  room.reconnection.enabled = false;
  room.onMessage("*", () => {});
  await new Promise((resolve) => room.onStateChange.once(resolve));
  return room;
}

/** Takes a role and flies it round the middle of the world, at this share of its size. */
export function circle(room: Room, role: PowerRole, radius: number, lapSeconds: number): void {
  room.send("role", { role });
  const began = Date.now();
  const steering = setInterval(() => {
    const { width, height } = (JSON.parse(room.state.stage) as Stage).world;
    const angle = ((Date.now() - began) / 1000 / lapSeconds) * 2 * Math.PI;
    room.send("steer", {
      x: width * (0.5 + radius * Math.cos(angle)),
      y: height * (0.5 + radius * Math.sin(angle)),
    });
  }, STEER_MS);
  room.onLeave(() => clearInterval(steering));
}
