import type { Metrics } from "../../../shared/protocol/readings.ts";
import { sensesText } from "../../text/senses.ts";
import type { Side, Surroundings } from "./surroundings.ts";

/** A change must last this long to be worth saying. */
export const STEADY_MS = 4_000;
export const QUIET_MS = 30_000;
const FEW_GROUPS = 5;

export interface Sight {
  birds: number;
  paused: boolean;
  metrics: Metrics;
  leaders: number;
  predators: number;
  /** Only for somebody who flies as a bird. */
  ownBird?: Surroundings;
  /** Only for somebody who is sent to the waypoint, and may know where it is. */
  waypoint?: Side;
  /** They may know no more than their bird does. */
  birdView?: boolean;
}

function motionOf({ paused, metrics }: Sight): keyof ReturnType<typeof sensesText>["motions"] {
  if (paused) return "paused";
  if (metrics.milling > 0.6) return "circling";
  if (metrics.polarization > 0.8) return "aligned";
  return metrics.polarization > 0.4 ? "drifting" : "swarming";
}

function describeOwnBird({ near, nearest }: Surroundings, birdView = false): string {
  const text = sensesText().ownBird;
  if (near === undefined) return text.flying;
  if (near > 0) return text.among(near);
  return nearest && !birdView ? `${text.alone} ${text.nearest[nearest]}` : text.alone;
}

export function describe(sight: Sight): string {
  const { birds, metrics, leaders, predators, ownBird, waypoint, birdView } = sight;
  const text = sensesText();
  const sentences = ownBird ? [describeOwnBird(ownBird, birdView)] : [];
  if (waypoint) sentences.push(text.waypoint[waypoint]);
  if (birdView) return sentences.join(" ");
  sentences.push(text.groups(birds, metrics.flocks));
  if (birds > 1) sentences.push(text.motions[motionOf(sight)]);
  if (birds > 1 && leaders + predators > 0) sentences.push(text.flyers(leaders, predators));
  return sentences.join(" ");
}

/** The same for two sights that a listener would not want told apart. */
function gistOf(sight: Sight): string {
  const company = sight.ownBird && (sight.ownBird.near === 0 ? "alone" : "among");
  const own = `${company} ${sight.waypoint !== undefined}`;
  if (sight.birdView) return own;
  const { flocks } = sight.metrics;
  const groups = flocks < 2 ? flocks : flocks <= FEW_GROUPS ? "few" : "many";
  return `${groups} ${motionOf(sight)} ${own}`;
}

/** Decides when the flock is worth describing unasked. */
export class Narrator {
  #said?: { gist: string; at: number };
  /** When what was last said stopped being true. */
  #staleSince?: number;

  /** Gives a description when there is news. */
  observe(sight: Sight, now: number): string | undefined {
    this.#staleSince = gistOf(sight) === this.#said?.gist ? undefined : (this.#staleSince ?? now);
    if (now - (this.#staleSince ?? now) < STEADY_MS) return undefined;
    return this.#said && now - this.#said.at < QUIET_MS ? undefined : this.tell(sight, now);
  }

  tell(sight: Sight, now: number): string {
    this.#said = { gist: gistOf(sight), at: now };
    this.#staleSince = undefined;
    return describe(sight);
  }
}
