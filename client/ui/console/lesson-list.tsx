import "./lesson-list.css";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { inLanguage } from "../../text/classroom.ts";
import { consoleText } from "../../text/console.ts";
import { FileButton } from "../kit/file-button.tsx";
import { LoadFailed, Loading } from "../kit/lazy.tsx";
import { useTask } from "../kit/use-task.ts";
import { useCatalogue } from "../use-catalogue.ts";
import { sendFile } from "./host-calls.ts";

export function LessonList({ client }: { client: RoomClient }): VNode {
  const catalogue = useCatalogue();
  const loading = useTask();
  const text = consoleText().lesson;
  if (typeof catalogue === "string") return catalogue === "failed" ? <LoadFailed /> : <Loading />;
  return (
    <fieldset class="stack tight" disabled={client.room.replaying.value}>
      <h2>{text.choose}</h2>
      <p class="note">{text.chooseNote}</p>
      {catalogue.lessons.map(({ name, title, summary, minutes }) => (
        <button
          type="button"
          class="lesson-choice"
          key={name}
          onClick={() => client.send("host:lesson", { name })}
        >
          <strong>{inLanguage(title)}</strong>
          <span class="note">{text.minutes(minutes)}</span>
          <span class="note">{inLanguage(summary)}</span>
        </button>
      ))}
      <FileButton
        tone="quiet"
        size="small"
        aria-busy={loading.busy}
        onFile={(file) => loading.run(() => sendFile(client, "lesson", file), file)}
      >
        {text.load}
      </FileButton>
      <p class="field-problem" role="alert">
        {loading.problem}
      </p>
    </fieldset>
  );
}
