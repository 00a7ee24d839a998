import { Random } from "../../server/sim/random.ts";
import type { Role } from "../../shared/protocol/state.ts";
import { bodyAt, type Person } from "./person.ts";

const OBSTACLES = 5;
const STEER_EVERY_SECONDS = 2;

/** Takes a role, places five obstacles at random, and about every two seconds steers to a random bird. */
export function busyPerson(role: Role, random: Random): Person {
  let steerAt: number | undefined;
  return ({ seconds, stage, frame }, send) => {
    if (steerAt === undefined) {
      send("role", { role });
      const { width, height } = stage.world;
      for (let placed = 0; placed < OBSTACLES; placed++) {
        send("obstacle:place", { x: random.between(0, width), y: random.between(0, height) });
      }
      steerAt = seconds + random.between(0, STEER_EVERY_SECONDS);
    }
    if (seconds < steerAt) return;
    const bird = bodyAt(frame.birds, Math.floor(random.next() * frame.birds.count));
    if (!bird) return;
    send("steer", { x: bird.x, y: bird.y });
    steerAt = seconds + STEER_EVERY_SECONDS * random.between(0.75, 1.25);
  };
}

/** The worst case for the flock: half lead and half hunt, and all use every obstacle. */
export function busyCrowd(people: number, seed: number): Person[] {
  return Array.from({ length: people }, (_, index) =>
    busyPerson(index % 2 === 0 ? "leader" : "predator", new Random(1000 * seed + index)),
  );
}
