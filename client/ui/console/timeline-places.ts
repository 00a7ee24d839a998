import type { Mark, Timeline } from "../../../shared/protocol/api.ts";
import { FRAMES_PER_SECOND } from "../../../shared/protocol/limits.ts";

export type Span = Pick<Timeline, "start" | "end">;

/** One button on the track. What happens while the flock is paused shares one. */
export interface Place {
  marks: Mark[];
  /** The last step among them, or else the last of them. */
  shown: Mark;
  /** From 0 to 1 along the track. */
  at: number;
}

/** Where the track is crowded, these move aside for each other. The other kinds are left out. */
const LANDMARKS: Mark["kind"][] = ["step", "reveal", "goal", "branch"];

/** Each lesson, up to the start of the next. The first takes in whatever came before it. */
export function lessonSpans({ start, end, lessons = [] }: Timeline): Span[] {
  return lessons.map(({ position }, index) => ({
    start: index === 0 ? start : position,
    end: lessons[index + 1]?.position ?? end,
  }));
}

function placesIn(marks: Mark[], { start, end }: Span): Place[] {
  const bySecond = new Map<number, Mark[]>();
  for (const mark of marks) {
    if (mark.position < start || mark.position > end) continue;
    const second = Math.round(mark.position / FRAMES_PER_SECOND);
    bySecond.set(second, [...(bySecond.get(second) ?? []), mark]);
  }
  return [...bySecond.values()].map((here) => {
    const shown = here.findLast(({ kind }) => kind === "step") ?? here[here.length - 1];
    return { marks: here, shown, at: (shown.position - start) / (end - start || 1) };
  });
}

function spreadOut(places: Place[], gap: number): Place[] {
  let least = 0;
  return places.map((place, index) => {
    const at = Math.min(Math.max(place.at, least), 1 - gap * (places.length - 1 - index));
    least = at + gap;
    return { ...place, at };
  });
}

/** The buttons for a span of the recording, no two nearer than `gap`, which is a share of the track. */
export function arrangePlaces(marks: Mark[], span: Span, gap: number): Place[] {
  const all = placesIn(marks, span);
  const capacity = Math.floor(1 / gap) + 1;
  const landmarks = all.filter((place) => place.marks.some(({ kind }) => LANDMARKS.includes(kind)));
  const wanted = landmarks.length > capacity ? all.filter(({ shown }) => shown.kind === "step") : landmarks;
  const stride = Math.ceil(wanted.length / capacity);
  const placed = spreadOut(
    wanted.filter((_, index) => index % stride === 0),
    gap,
  );
  for (const place of all) {
    const isClear = placed.every(({ at }) => Math.abs(at - place.at) >= gap);
    if (isClear && !wanted.includes(place)) placed.push(place);
  }
  return placed.sort((a, b) => a.at - b.at);
}
