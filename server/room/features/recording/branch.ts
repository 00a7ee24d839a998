import { isDeepStrictEqual } from "node:util";
import type { RoomParts } from "../../core/context.ts";
import { outline } from "../../flock/simulation-control.ts";
import { Playhead } from "./playhead.ts";
import type { Segment } from "./segment.ts";

/**
 * Makes a recorded moment the live flock, paused so that the class can vote first. What follows is added
 * to the end of the recording, so the first outcome stays there to compare.
 */
export function branchFrom(room: RoomParts, segment: Segment): void {
  const { flight, obstacles, ballot, seats } = room;
  const { scene } = new Playhead(segment, segment.start);
  // The recording holds only an outline, without the listed birds that a reset would start from.
  const sameScenario = isDeepStrictEqual(outline(flight.scenario), segment.scenario);
  flight.restart(sameScenario ? flight.scenario : segment.scenario, new Uint8Array(segment.checkpoint));
  flight.setPlayback({ paused: true });

  const seated = new Set(seats.all.map((seat) => seat.id));
  const owned = [...scene.obstacles].map(
    ([id, obstacle]) => [id, seated.has(obstacle.owner) ? obstacle : { ...obstacle, owner: "" }] as const,
  );
  obstacles.replaceAll(new Map(owned));
  ballot.reset(scene.tally?.weights ?? segment.scenario.weights);
  room.note("branch", { from: segment.start });
}
