import { signal, useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Draft, Place } from "./draft/draft.ts";
import { type Mistake, mistakesIn } from "./draft/mistakes.ts";
import { playable, type Warning } from "./draft/playable.ts";
import { type OwnLesson, ownLessons, saveLesson } from "./saved-lessons.ts";

const MOST_UNDOS = 100;

/** Where each lesson was left, and how it got there. Both outlast the dialog. */
interface Visit {
  /** The index of the step on show. Without it, the lesson's own page is. */
  step?: number;
  undos: { draft: Draft; step?: number; typing?: string }[];
}

const visits = signal<Record<string, Visit | undefined>>({});

interface ChangeOptions {
  /** The step to show afterwards. */
  step?: number;
  /** Changes in a row with the same word here are undone together. */
  typing?: string;
  /** The field that takes the focus. */
  focus?: string;
}

export interface Editor {
  draft: Draft;
  step?: number;
  mistakes: Mistake[];
  warnings: Warning[];
  /** The warnings that the last change brought about, in any step. */
  fresh: Warning[];
  /** A new object for each request. */
  focus?: { field: string };
  canUndo: boolean;
  /** Is given the latest draft, which matters to a change that waited for the server. */
  change(edit: (draft: Draft) => Draft, options?: ChangeOptions): void;
  undo(): void;
  show(place: Partial<Place>): void;
}

function warningsSince(before: Draft, draft: Draft, warnings: Warning[]): Warning[] {
  const nameOf = ({ steps }: Draft, { step, kind }: Warning): string => `${steps[step].id} ${kind}`;
  const known = playable(before).warnings.map((warning) => nameOf(before, warning));
  return warnings.filter((warning) => !known.includes(nameOf(draft, warning)));
}

/** Saves every change at once, so there is never anything to lose by closing the editor. */
export function useEditor({ id, draft }: OwnLesson): Editor {
  const focus = useSignal<Editor["focus"]>(undefined);
  const visit = (): Visit => visits.value[id] ?? { undos: [] };
  const update = (changes: Partial<Visit>, field?: string): void => {
    visits.value = { ...visits.value, [id]: { ...visit(), ...changes } };
    if (field) focus.value = { field };
  };
  const { step, undos } = visit();
  const last = undos.at(-1);
  const checks = useMemo(() => {
    const { warnings } = playable(draft);
    const fresh = last && !last.typing ? warningsSince(last.draft, draft, warnings) : [];
    return { mistakes: mistakesIn(draft), warnings, fresh };
  }, [draft, last]);
  return {
    ...checks,
    draft,
    // Another tab may have removed it.
    step: step === undefined ? undefined : Math.min(step, draft.steps.length - 1),
    focus: focus.value,
    canUndo: last !== undefined,
    change(edit, { typing, ...after } = {}) {
      const before = ownLessons.value.find((lesson) => lesson.id === id)?.draft;
      const edited = before && edit(before);
      if (!before || !edited || edited === before) return;
      const { step, undos } = visit();
      const goesOn = typing !== undefined && undos.at(-1)?.typing === typing;
      const added = goesOn ? undos : [...undos, { draft: before, step, typing }].slice(-MOST_UNDOS);
      saveLesson(edited, id);
      update({ step: after.step ?? step, undos: added }, after.focus);
    },
    undo() {
      if (!last) return;
      saveLesson(last.draft, id);
      update({ step: last.step, undos: undos.slice(0, -1) });
    },
    show: ({ step, field }) => update({ step }, field),
  };
}
