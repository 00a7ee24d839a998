import { useSignal } from "@preact/signals";
import { refusalIn } from "../../net/api.ts";
import { type Task, useTask } from "../kit/use-task.ts";
import type { AdminKeyDialogProps } from "./admin-key-dialog.tsx";

type Attempt = (adminKey?: string) => Promise<void>;

interface RoomCreation extends Omit<Task, "run"> {
  create(attempt: Attempt, file?: File): Promise<void>;
  /** Present while the server wants its admin key. */
  adminPrompt?: AdminKeyDialogProps;
}

/** Tries to open a room, and tries again with the admin key if the server asks for that. */
export function useRoomCreation(): RoomCreation {
  const { run, ...task } = useTask();
  const prompt = useSignal<AdminKeyDialogProps | undefined>(undefined);
  const onClose = (): void => {
    prompt.value = undefined;
  };
  const create = (attempt: Attempt, file?: File, adminKey?: string): Promise<void> =>
    run(async () => {
      try {
        await attempt(adminKey);
      } catch (error) {
        onClose();
        if (refusalIn(error)?.reason !== "admin-only") throw error;
        prompt.value = { wrong: adminKey !== undefined, onKey: (key) => create(attempt, file, key), onClose };
      }
    }, file);
  return { ...task, create, adminPrompt: prompt.value };
}
