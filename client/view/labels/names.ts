import { clamp } from "../../../shared/maths.ts";
import type { ParticipantState } from "../../../shared/protocol/state.ts";
import type { Point3 } from "../camera/projection.ts";
import { markRadius } from "../draw/avatars.ts";
import type { ViewState } from "../view-state.ts";
import { type Label, mostLabels } from "./layout.ts";

/** Scores change all the time, but who is named should not. */
const RANK_MS = 5000;
/** Below this prominence, other people's numbers are left to the scoreboards. */
const NUMBERED = 0.8;

function numberOf({ role, score, followers }: ParticipantState): number {
  return role === "predator" ? score : role === "leader" ? followers : 0;
}

/** A label for somebody at a point of the world, if that is in sight. `size` is 1 for the usual. */
export function labelFor(
  state: ViewState,
  person: ParticipantState,
  at: Point3 | undefined,
  bold: boolean,
  size: number,
): Label | undefined {
  const { projection } = state.camera;
  const { slot } = person;
  if (!person.name || !at || state.visibility(at.x, at.y, at.z, 0) === 0) return undefined;
  const number = person === state.me || state.prominence.avatars > NUMBERED ? numberOf(person) : 0;
  return {
    slot,
    // The isolates keep a right-to-left name from swapping places with its number.
    text: number > 0 ? `\u2068${person.name}\u2069 · ${number}` : person.name,
    x: projection.x,
    y: projection.y,
    clearance: markRadius(state, slot) + (bold ? 7 : 2),
    hue: person.hue,
    bold,
    fontSize: Math.round(clamp(Math.min(projection.width, projection.height) / 60, 12, 36) * size),
  };
}

function avatarLabel(state: ViewState, slot: number): Label | undefined {
  const person = state.people.get(slot);
  return person && labelFor(state, person, state.avatars.position(slot), person === state.me, 1);
}

/** Chooses whose names are worth showing: the best leaders and predators by turns, and then people's birds. */
export class Names {
  private ranked: number[] = [];
  private rankAt = 0;
  private flying = 0;

  labels(state: ViewState): Label[] {
    const { me, people, avatars, now } = state;
    const others = [...people.values()].filter((person) => person !== me && avatars.has(person.slot));
    if (now >= this.rankAt || others.length !== this.flying) this.rank(state, others);
    // One's own bird has nothing to be told from while the camera is fixed on it.
    const mine = me && !state.sight ? avatarLabel(state, me.slot) : undefined;
    const labels = this.ranked.flatMap((slot) => avatarLabel(state, slot) ?? []);
    return mine ? [mine, ...labels] : labels;
  }

  private rank(state: ViewState, others: ParticipantState[]): void {
    this.rankAt = state.now + RANK_MS;
    this.flying = others.length;
    const inSight = (slot: number): number => Number(avatarLabel(state, slot) !== undefined);
    const best = (role: string): { slot: number; place: number }[] =>
      others
        .filter((person) => person.role === role)
        .sort((a, b) => numberOf(b) - numberOf(a))
        .map(({ slot }) => ({ slot, seen: inSight(slot) }))
        .sort((a, b) => b.seen - a.seen)
        .map(({ slot }, place) => ({ slot, place }));
    const powers = [...best("leader"), ...best("predator")].sort((a, b) => a.place - b.place);
    // To the others who play, a person's bird is just a bird.
    const birds = state.me ? [] : best("bird");
    const most = mostLabels(state.camera.projection);
    this.ranked = [...powers, ...birds].slice(0, most).map(({ slot }) => slot);
  }
}
