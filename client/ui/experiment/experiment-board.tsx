import "./experiment-board.css";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { ExperimentChart } from "./experiment-chart.tsx";
import { headingOf, progressOf, useModel } from "./labels.ts";

/** The experiment, large enough for the back row. */
export function ExperimentBoard({ client }: { client: RoomClient }): VNode | null {
  const experiment = client.room.experiment.value;
  const model = useModel(experiment?.model);
  if (!experiment) return null;
  return (
    <section class="experiment-board">
      <header class="row apart">
        <h2>{headingOf(experiment, model)}</h2>
        <p class="figure">{progressOf(experiment)}</p>
      </header>
      <ExperimentChart client={client} experiment={experiment} />
    </section>
  );
}
