import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { scenarioAt } from "../../../../shared/lesson/lesson.ts";
import { SCENARIO_HTTP_BYTES } from "../../../../shared/protocol/limits.ts";
import { Refusal } from "../../../../shared/protocol/refusals.ts";
import { birdCount, type Scenario } from "../../../../shared/scenario/scenario.ts";
import { RULES } from "../../../../shared/scenario/weights.ts";
import type { RoomClient } from "../../../net/room-client.ts";
import { t } from "../../../text/core.ts";
import { editorText } from "../../../text/editor.ts";
import { formatNumber } from "../../../text/language.ts";
import { modelText } from "../../../text/served.ts";
import { fetchScene, sendScenario } from "../../console/host-calls.ts";
import { Button } from "../../kit/button.tsx";
import { useTask } from "../../kit/use-task.ts";
import { useCatalogue } from "../../use-catalogue.ts";
import { followersOf, scenarioStartedBy } from "../draft/draft.ts";
import { flyOn, setScene } from "../draft/edits.ts";
import { lessonFile } from "../draft/file.ts";
import { Section, type StepProps, Warnings } from "./form.tsx";

function SceneFacts({ scene }: { scene: Scenario }): VNode {
  const catalogue = useCatalogue();
  const text = editorText().scene;
  const model = typeof catalogue === "object" && catalogue.models.find(({ name }) => name === scene.model);
  const facts = [
    model ? modelText(model).title : scene.model,
    text.birds(birdCount(scene)),
    text.obstacles(scene.obstacles.length),
    ...RULES.map((rule) => `${t().vote.rules[rule].name} ${formatNumber(scene.weights[rule], 1)}`),
  ];
  return (
    <ul class="scene-facts">
      {facts.map((fact) => (
        <li key={fact}>{fact}</li>
      ))}
    </ul>
  );
}

export function SceneForm(props: StepProps & { client: RoomClient; onClose(): void }): VNode {
  const { form, index, step, client } = props;
  const { steps } = form.draft;
  const { run, problem, busy } = useTask();
  const taken = useSignal<Scenario | undefined>(undefined);
  const text = editorText().scene;
  const scenario = scenarioAt(steps, index);
  const scene = scenario && { ...scenario, weights: { ...scenario.weights, ...step.weights } };
  const starts = scenarioStartedBy(steps, index) !== undefined;
  const lastFollower = followersOf(steps, index).at(-1);
  const origin = starts ? text.starts : scene ? text.fliesOn(index) : text.room;

  const take = async (): Promise<void> => {
    const now = await fetchScene(client);
    form.change((draft) => {
      // The steps may have changed while the server answered.
      const at = draft.steps.findIndex(({ id }) => id === step.id);
      if (at < 0) return draft;
      const changed = setScene(draft, at, now);
      if (lessonFile(changed).size > SCENARIO_HTTP_BYTES) throw new Refusal("too-large", text.tooLarge);
      taken.value = changed.steps[at].scenario;
      return changed;
    });
  };
  const put = async (): Promise<void> => {
    await sendScenario(client, JSON.stringify(scene));
    props.onClose();
  };

  return (
    <Section title={editorText().sections.scene} field="scene">
      <div class="stack tight">
        <p>
          {origin} {lastFollower !== undefined && text.followers(lastFollower + 1)}
        </p>
        {scene && <SceneFacts scene={scene} />}
        <div class="editor-buttons" aria-busy={busy}>
          <Button size="small" icon="scene" onClick={() => run(take)}>
            {text.use}
          </Button>
          {scene && (
            <Button size="small" onClick={() => run(put)}>
              {text.open}
            </Button>
          )}
          {starts && index > 0 && (
            <Button
              size="small"
              onClick={() => form.change((draft) => flyOn(draft, index), { focus: "scene" })}
            >
              {text.flyOn}
            </Button>
          )}
        </div>
        <p class="field-problem" role="alert">
          {problem && `${editorText().step(index + 1)}: ${problem}`}
        </p>
        <p class="note" role="status">
          {taken.value && taken.value === step.scenario ? text.used : scene && text.openNote}
        </p>
        <Warnings form={form} field="scene" />
      </div>
    </Section>
  );
}
