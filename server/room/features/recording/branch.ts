import { isDeepStrictEqual } from "node:util";
import type { RoomContext } from "../../core/context.ts";
import type { Obstacles } from "../../flock/obstacles.ts";
import { outline, type SimulationControl } from "../../flock/simulation-control.ts";
import type { Seats } from "../../people/seats.ts";
import type { Ballot } from "../../voting/ballot.ts";
import { Playhead } from "./playhead.ts";
import type { Segment } from "./segment.ts";

export interface BranchNeeds extends Pick<RoomContext, "events"> {
  simulation: SimulationControl;
  obstacles: Obstacles;
  ballot: Ballot;
  seats: Seats;
}

/**
 * Makes a recorded moment the live flock, paused so that the class can vote first. What follows is added
 * to the end of the recording, so the first outcome stays there to compare.
 */
export function branchFrom(room: BranchNeeds, segment: Segment): void {
  const { simulation, obstacles, ballot, seats } = room;
  const { recorded } = new Playhead(segment, segment.start);
  // The recording holds only an outline, without the listed birds that a reset would start from.
  const sameScenario = isDeepStrictEqual(outline(simulation.scenario), segment.scenario);
  simulation.restart(
    sameScenario ? simulation.scenario : segment.scenario,
    new Uint8Array(segment.checkpoint),
  );
  simulation.setPlayback({ paused: true });

  const seated = new Set(seats.all.map((seat) => seat.id));
  // An obstacle whose owner has gone is part of the scenario from now on, at the size that it had.
  const owned = [...recorded.obstacles].map(([id, { x, y, radius, owner, asked = radius }]) => {
    const obstacle = seated.has(owner) ? { x, y, radius: asked, owner } : { x, y, radius, owner: "" };
    return [id, obstacle] as const;
  });
  obstacles.replaceAll(new Map(owned));
  ballot.reset(recorded.tally?.weights ?? segment.scenario.weights);
  room.events.emit({ kind: "branch", detail: { from: segment.start } });
}
