// A teacher's own lessons. There are no accounts, so they stay in the browser, like the host keys.
import { computed, signal } from "@preact/signals";
import { forget, namesStartingWith, recall, store } from "../../storage.ts";
import type { Draft } from "./draft/draft.ts";
import { playable } from "./draft/playable.ts";

const SAVED_VERSION = 1;
/** Each lesson has an entry of its own, so two tabs that edit different lessons cannot undo each other. */
const ID_START = "lesson.";

interface Saved {
  version: typeof SAVED_VERSION;
  /** Milliseconds since 1970. */
  editedAt: number;
  draft: Draft;
}

export interface OwnLesson extends Saved {
  id: string;
  /** Why the browser would not keep its latest changes. */
  unsaved?: "full" | "blocked";
  /** Since those changes, the teacher has it as a file. */
  onDisk?: boolean;
}

/** It is left as it is, since a later Flockroom may have written it. */
export interface UnreadableLesson {
  id: string;
  unreadable: "newer" | "damaged";
}

function read(id: string): OwnLesson | UnreadableLesson {
  const saved = recall(id) as Saved | null;
  if (saved && saved.version > SAVED_VERSION) return { id, unreadable: "newer" };
  try {
    if (saved?.version === SAVED_VERSION && playable(saved.draft).lesson.steps[0]) return { ...saved, id };
  } catch {}
  return { id, unreadable: "damaged" };
}

const readAll = (): (OwnLesson | UnreadableLesson)[] => namesStartingWith(ID_START).map(read);
const besides = <Entry extends { id: string }>(entries: Entry[], id: string): Entry[] =>
  entries.filter((entry) => entry.id !== id);

const stored = signal(readAll());
/** Also kept in the tab's history entry, which outlives a reload even where storage is blocked. */
const unsaved = signal<OwnLesson[]>(history.state?.unsavedLessons ?? []);

/** The latest first. */
export const ownLessons = computed(() =>
  [...unsaved.value, ...stored.value.filter((entry) => "draft" in entry)]
    .sort((a, b) => b.editedAt - a.editedAt)
    .filter(({ id }, index, all) => all.findIndex((other) => other.id === id) === index),
);

export const unreadableLessons = computed(() => stored.value.filter((entry) => "unreadable" in entry));

function setUnsaved(lessons: OwnLesson[]): void {
  if (lessons.length + unsaved.value.length === 0) return;
  unsaved.value = lessons;
  try {
    history.replaceState({ ...history.state, unsavedLessons: lessons }, "");
  } catch {
    // Safari refuses when this comes too often. It is tried again before the page goes.
  }
}

function keep({ unsaved: _, ...lesson }: OwnLesson): OwnLesson {
  const { id, version, editedAt, draft } = lesson;
  const refused = store(id, { version, editedAt, draft } satisfies Saved);
  const kept = { ...lesson, unsaved: refused };
  if (!refused) stored.value = [kept, ...besides(stored.value, id)];
  setUnsaved([...(refused ? [kept] : []), ...besides(unsaved.value, id)]);
  return kept;
}

/** Without an id, it is a new lesson. */
export function saveLesson(draft: Draft, id = ID_START + Math.random().toString(36).slice(2)): OwnLesson {
  return keep({ id, version: SAVED_VERSION, editedAt: Date.now(), draft });
}

export function markOnDisk(id: string): void {
  setUnsaved(unsaved.value.map((lesson) => (lesson.id === id ? { ...lesson, onDisk: true } : lesson)));
}

export function deleteLesson(id: string): void {
  forget(id);
  stored.value = besides(stored.value, id);
  setUnsaved(besides(unsaved.value, id));
  // There may be room for these now.
  for (const lesson of ownLessons.value) if (lesson.unsaved) keep(lesson);
}

addEventListener("storage", () => {
  stored.value = readAll();
});

addEventListener("beforeunload", (event) => {
  // The tab may have gone on to another class, which is another entry in its history.
  setUnsaved(unsaved.value);
  if (!ownLessons.value.some((lesson) => lesson.unsaved && !lesson.onDisk)) return;
  event.preventDefault();
  // Older browsers ask only if this is set.
  event.returnValue = true;
});
