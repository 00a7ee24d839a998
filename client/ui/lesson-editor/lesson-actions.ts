// What the list of lessons and the editor both do with a whole lesson.
import { Refusal } from "../../../shared/protocol/refusals.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { language } from "../../text/language.ts";
import { fetchShippedLesson, saveFile, sendLesson } from "../console/host-calls.ts";
import { toast } from "../kit/toasts.tsx";
import { draftOf } from "./draft/draft.ts";
import { fileName, lessonFile } from "./draft/file.ts";
import { sameData } from "./draft/json.ts";
import { mistakesIn } from "./draft/mistakes.ts";
import { playable } from "./draft/playable.ts";
import { numbered, wordsIn } from "./draft/texts.ts";
import { markOnDisk, type OwnLesson, ownLessons, saveLesson } from "./saved-lessons.ts";

/** How the server points into a file, which this teacher has never seen. It counts steps from 0. */
const PLACE_IN_FILE = /^The lesson:[\d:]+ steps\[(\d+)\]\S*/gm;

/** Gives the copy's id. */
export async function copyShipped(client: RoomClient, name: string): Promise<string> {
  const draft = draftOf(await fetchShippedLesson(client, name));
  const taken = ownLessons.value.map((own) => own.draft.title);
  return saveLesson({ ...draft, title: numbered(draft.title, taken) }).id;
}

/** Starts a lesson file, and lists it unless the list has it already. */
export async function loadLesson(client: RoomClient, file: File): Promise<void> {
  const draft = draftOf(await sendLesson(client, file));
  const { lesson } = playable(draft);
  if (ownLessons.value.some((own) => sameData(playable(own.draft).lesson, lesson))) return;
  const { id, unsaved } = saveLesson(draft);
  markOnDisk(id);
  // By now the lesson has taken the list's place.
  if (unsaved) toast(consoleText().own.notListed);
}

/** False if it has mistakes to mend first. */
export async function startLesson(client: RoomClient, { draft }: OwnLesson): Promise<boolean> {
  if (mistakesIn(draft).length > 0) return false;
  try {
    await sendLesson(client, lessonFile(draft));
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = error.message.replace(PLACE_IN_FILE, (_, index) => `Step ${Number(index) + 1}:`);
    throw new Refusal(error.reason, message);
  }
}

/** False if the file would not load again. An empty text is no obstacle, so unfinished work can be kept. */
export function downloadLesson({ id, draft }: OwnLesson): boolean {
  if (mistakesIn(draft).some(({ excess }) => excess > 0)) return false;
  saveFile(fileName(wordsIn(draft.title, language.value)), lessonFile(draft));
  markOnDisk(id);
  return true;
}
