import { useSignal } from "@preact/signals";
import { refusalIn } from "../../net/api.ts";
import { explain } from "../../text/core.ts";

export interface Task {
  busy: boolean;
  /** Why the last run failed. It stays, since a fault in a file takes longer to read than a toast lasts. */
  problem: string;
  /** Does nothing while busy. `file` is named in the problem. */
  run(work: () => Promise<unknown>, file?: File): Promise<void>;
  dismiss(): void;
}

/** One call to the server at a time. */
export function useTask(): Task {
  const busy = useSignal(false);
  const problem = useSignal("");
  return {
    busy: busy.value,
    problem: problem.value,
    dismiss() {
      problem.value = "";
    },
    async run(work, file) {
      if (busy.peek()) return;
      busy.value = true;
      problem.value = "";
      try {
        await work();
      } catch (error) {
        problem.value = (file ? `${file.name}: ` : "") + explain(refusalIn(error));
      }
      busy.value = false;
    },
  };
}
