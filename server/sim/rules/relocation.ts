import type { FlockEnvironment } from "../models/model.ts";
import type { BirdColumns } from "./bird-columns.ts";
import { lands, type Strike } from "./influences.ts";
import type { PilotedBirds } from "./piloted-birds.ts";
import type { Placement } from "./placement.ts";

interface Parts {
  columns: BirdColumns;
  piloted: PilotedBirds;
  placement: Placement;
  environment: FlockEnvironment;
}

/** Puts birds somewhere that they have not flown to, and lets pages know that they jumped. */
export class Relocation {
  private readonly flock: Parts;

  constructor(flock: Parts) {
    this.flock = flock;
  }

  /** For when the edges have changed under birds that were outside soft ones. */
  bringInside(): void {
    const { columns, placement, environment } = this.flock;
    for (let index = 0; index < columns.count && environment.stage.edges !== "soft"; index++) {
      const position = columns.positionAt(index);
      const inside = placement.inWorld(position);
      if (inside.every((value, axis) => value === position[axis])) continue;
      columns.moveTo(index, inside);
      columns.markJump(index);
    }
  }

  /** Moves a bird out of the obstacle that was put on it. */
  free(index: number): void {
    const { columns, placement, environment } = this.flock;
    const from = columns.positionAt(index);
    const to = placement.outside(from);
    columns.moveTo(index, to);
    if (Math.hypot(to[0] - from[0], to[1] - from[1]) > environment.stage.birdSize) this.markJump(index);
  }

  /** Gives the indices of the birds that died, if they are `mortal`. Any other that was caught has re-entered. */
  settle(strikes: Strike[], mortal: boolean, startSpeed: number): Set<number> {
    const { columns, piloted, placement, environment } = this.flock;
    const taken = new Set<number>();
    const dead = new Set<number>();
    for (const strike of strikes) {
      const { predator, prey } = strike;
      if (taken.has(prey) || !lands(strike, environment)) continue;
      taken.add(prey);
      const pilot = piloted.at(prey);
      environment.caught(predator, columns.positionAt(prey), pilot);
      if (mortal && !pilot) dead.add(prey);
      else {
        columns.put(prey, columns.id[prey], placement.reentry(predator, startSpeed));
        this.markJump(prey);
      }
    }
    return dead;
  }

  private markJump(index: number): void {
    const pilot = this.flock.piloted.at(index);
    if (pilot) this.flock.environment.jumped(pilot);
    else this.flock.columns.markJump(index);
  }
}
