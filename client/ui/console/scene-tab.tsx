import type { VNode } from "preact";
import type { Session } from "../../net/session.ts";
import { consoleText } from "../../text/console.ts";
import { Button } from "../kit/button.tsx";
import { FileButton } from "../kit/file-button.tsx";
import { useTask } from "../kit/use-task.ts";
import { ScenePanel } from "../scene/scene-panel.tsx";
import { download, sendFile } from "./host-calls.ts";

export function SceneTab({ session }: { session: Session }): VNode {
  const text = consoleText().scene;
  const { run, problem } = useTask();
  return (
    <fieldset class="stack" disabled={session.room.replaying.value}>
      <div class="buttons">
        <FileButton
          size="small"
          accept=".json"
          onFile={(file) => run(() => sendFile(session, "scenario", file), file)}
        >
          {text.load}
        </FileButton>
        <Button size="small" icon="download" onClick={() => run(() => download(session, "scenario"))}>
          {text.save}
        </Button>
        <Button size="small" icon="close" onClick={() => session.send("host:clear", undefined)}>
          {text.clear}
        </Button>
      </div>
      <p class="field-problem" role="alert">
        {problem}
      </p>
      <ScenePanel session={session} />
    </fieldset>
  );
}
