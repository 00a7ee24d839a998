import type { ParticipantState } from "../../../shared/protocol/state.ts";

export interface Ranked {
  id: string;
  place: number;
  name: string;
  hue: number;
  value: number;
}

const PLACES_SHOWN = 3;

/** The best few who have anything to show, and the asker wherever they stand. Ties share a place. */
export function rank(
  participants: Record<string, ParticipantState>,
  measure: "score" | "followers",
  me?: string,
): Ranked[] {
  const ranked = Object.keys(participants)
    .filter((id) => participants[id][measure] > 0)
    .sort((a, b) => participants[b][measure] - participants[a][measure]);
  return ranked
    .filter((id, index) => index < PLACES_SHOWN || id === me)
    .map((id) => {
      const { name, hue, [measure]: value } = participants[id];
      const place = 1 + ranked.findIndex((other) => participants[other][measure] === value);
      return { id, place, name, hue, value };
    });
}
