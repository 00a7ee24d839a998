import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { Button } from "../kit/button.tsx";
import { FileButton } from "../kit/file-button.tsx";
import { Problem } from "../kit/problem.tsx";
import { useTask } from "../kit/use-task.ts";
import { ScenePanel } from "../scene/scene-panel.tsx";
import { download, sendScenario } from "./host-calls.ts";

export function SceneTab({ client }: { client: RoomClient }): VNode {
  const text = consoleText().scene;
  const { run, problem } = useTask();
  return (
    <fieldset class="stack" disabled={client.room.replaying.value}>
      <div class="buttons">
        <FileButton size="small" onFile={(file) => run(() => sendScenario(client, file), file)}>
          {text.load}
        </FileButton>
        <Button size="small" icon="download" onClick={() => run(() => download(client, "scenario"))}>
          {text.save}
        </Button>
        <Button size="small" icon="close" onClick={() => client.send("host:clear", undefined)}>
          {text.clear}
        </Button>
      </div>
      <Problem text={problem} />
      <ScenePanel client={client} />
    </fieldset>
  );
}
