import type { VNode } from "preact";
import type { ScenarioInput } from "../../../shared/scenario/scenario.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { sceneText } from "../../text/scene.ts";
import { LoadFailed, Loading } from "../kit/lazy.tsx";
import { useDraft } from "../kit/use-draft.ts";
import { useCatalogue } from "../use-catalogue.ts";
import { ScenarioEditor, type SceneChange } from "./scenario-editor.tsx";

const SEND_INTERVAL_MS = 250;

function LiveEditor({ client, running }: { client: RoomClient; running: ScenarioInput }): VNode {
  const catalogue = useCatalogue();
  const [change, edit] = useDraft<SceneChange>(
    { scenario: running },
    (next) => client.send("host:scenario", next),
    SEND_INTERVAL_MS,
  );
  if (typeof catalogue === "string") return catalogue === "failed" ? <LoadFailed /> : <Loading />;
  return (
    <div class="stack">
      <p class="note">{sceneText().lede}</p>
      <ScenarioEditor
        catalogue={catalogue}
        scenario={"scenario" in change ? change.scenario : running}
        preset={"preset" in change ? change.preset : client.room.preset.value || undefined}
        onChange={edit}
      />
    </div>
  );
}

export function ScenePanel({ client }: { client: RoomClient }): VNode {
  const scenario = client.room.scenario.value;
  return scenario ? <LiveEditor client={client} running={scenario} /> : <Loading />;
}
