import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { ExperimentView } from "../../../shared/protocol/experiment.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { explain } from "../../text/core.ts";
import { experimentText } from "../../text/experiment.ts";
import { download } from "../console/host-calls.ts";
import { Button } from "../kit/button.tsx";
import { LoadFailed } from "../kit/lazy.tsx";
import { Problem } from "../kit/problem.tsx";
import { Switch } from "../kit/switch.tsx";
import { useTask } from "../kit/use-task.ts";
import { useCatalogue } from "../use-catalogue.ts";
import { ExperimentChart } from "./experiment-chart.tsx";
import { ExperimentForm, MetricField } from "./experiment-form.tsx";
import { headingOf, progressOf, useModel } from "./labels.ts";

function notesOf({ seconds, steps, mostBirds, outdated }: ExperimentView): string {
  const text = experimentText();
  const length = seconds ? text.afterSeconds(seconds) : text.afterSteps(steps);
  return [length, mostBirds && text.shrunk(mostBirds), outdated && text.outdated].filter(Boolean).join(" ");
}

function Result({ client, experiment }: { client: RoomClient; experiment: ExperimentView }): VNode {
  const text = experimentText();
  const model = useModel(experiment.model);
  const { busy, problem, run } = useTask();
  const { status, points } = experiment;
  const running = status === "running";
  // The button that starts another experiment is far below its plot.
  const top = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (running) top.current?.scrollIntoView({ block: "nearest" });
  }, [running]);
  return (
    <section class="stack tight">
      <h2 ref={top}>{headingOf(experiment, model)}</h2>
      <div class="row apart">
        <p role="status" aria-busy={running}>
          {progressOf(experiment)}
          {!running && status !== "done" && `. ${text.ended[status]}`}
        </p>
        {running && (
          <Button
            size="small"
            disabled={client.room.replaying.value}
            onClick={() => client.send("host:experiment", {})}
          >
            {text.stop}
          </Button>
        )}
      </div>
      <Switch
        name={text.shown}
        on={experiment.shown}
        onChange={(shown) => client.send("host:plot", { shown })}
      />
      <ExperimentChart client={client} experiment={experiment} />
      <p class="note">{notesOf(experiment)}</p>
      <MetricField
        label={text.plotted}
        metrics={experiment.metrics}
        value={experiment.metric}
        onChange={(metric) => client.send("host:plot", { metric })}
      />
      <Button
        icon="download"
        disabled={busy || points[0].results.length === 0}
        onClick={() => run(() => download(client, "experiment.csv"))}
      >
        {text.download}
      </Button>
      <Problem text={problem} />
    </section>
  );
}

function Start({ client, again }: { client: RoomClient; again: boolean }): VNode {
  const text = experimentText();
  const scenario = client.room.scenario.value;
  const model = useModel(scenario?.model);
  const failed = useCatalogue() === "failed";
  const problem = useSignal("");
  // A refusal does not say what it refuses, so the first after a press is taken to be about that press.
  const asked = useRef(false);
  useEffect(
    () =>
      client.on("refused", (refusal) => {
        if (asked.current) problem.value = explain(refusal);
        asked.current = false;
      }),
    [client],
  );
  const start = (field: string, metric: string): void => {
    asked.current = true;
    problem.value = "";
    client.send("host:experiment", { field, metric });
  };
  return (
    <fieldset class="stack tight" disabled={client.room.replaying.value}>
      <h2>{text.title}</h2>
      <p class="note">{again ? text.replaces : text.lede}</p>
      {failed && <LoadFailed />}
      {scenario && model && (
        <ExperimentForm scenario={scenario} model={model} again={again} onStart={start} />
      )}
      <Problem text={problem.value} />
    </fieldset>
  );
}

export function ExperimentTab({ client }: { client: RoomClient }): VNode {
  const experiment = client.room.experiment.value;
  return (
    <div class="stack">
      {experiment && <Result client={client} experiment={experiment} />}
      {experiment?.status !== "running" && <Start client={client} again={Boolean(experiment)} />}
    </div>
  );
}
