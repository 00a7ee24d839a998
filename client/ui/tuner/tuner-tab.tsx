import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { type Comparison, type Mission, SIDES, type TuningView } from "../../../shared/protocol/tuning.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { tunerText } from "../../text/tuner.ts";
import { Button } from "../kit/button.tsx";
import { choicesOf, Segmented } from "../kit/segmented.tsx";
import { ComparisonTable, isFlying, winnerOf } from "./comparison.tsx";
import { FitnessChart } from "./fitness-chart.tsx";

function Start({ client }: { client: RoomClient }): VNode {
  const text = tunerText();
  const tuning = client.room.tuning.value;
  const mission = useSignal<Mission>(tuning?.mission ?? "together");
  return (
    <section class="stack tight">
      {!tuning && <h2>{text.title}</h2>}
      <Segmented
        label={text.mission}
        choices={choicesOf(text.missions)}
        value={mission.value}
        onChange={(chosen) => {
          mission.value = chosen;
        }}
      />
      <p class="note">{text.briefs[mission.value]}</p>
      <Button
        tone={tuning ? "plain" : "primary"}
        onClick={() => client.send("host:tune", { mission: mission.value })}
      >
        {tuning ? text.startAgain : text.start}
      </Button>
    </section>
  );
}

function Progress({ client, tuning }: { client: RoomClient; tuning: TuningView }): VNode {
  const text = tunerText();
  const { status, curve, generations } = tuning;
  const inRound = client.room.inRound.value;
  return (
    <section class="stack tight">
      <h2>{text.missions[tuning.mission]}</h2>
      <p role="status">{status === "tuning" ? text.generation(curve.length, generations) : text[status]}</p>
      <FitnessChart tuning={tuning} />
      <p class="note">{status === "tuned" && inRound ? text.revealFirst : text.trials(tuning.birds)}</p>
      {/* The keys keep a press meant for Cancel from landing on Compare as the run ends. */}
      {status !== "tuned" && (
        <Button key="cancel" onClick={() => client.send("host:tune", {})}>
          {text.cancel}
        </Button>
      )}
      {status === "tuned" && !tuning.comparison && (
        <Button
          key="show"
          tone="primary"
          disabled={inRound}
          onClick={() => client.send("host:compare", { shown: true })}
        >
          {text.show}
        </Button>
      )}
    </section>
  );
}

interface ResultProps {
  client: RoomClient;
  tuning: TuningView;
  comparison: Comparison;
}

function Result({ client, tuning, comparison }: ResultProps): VNode {
  const text = tunerText();
  const { voters, inRound } = client.room;
  const newVote = voters.value > 0 && !isFlying(client, comparison, "class");
  return (
    <section class="stack tight">
      <div class="row apart">
        <h2>{text.verdicts[winnerOf(comparison)]}</h2>
        <Button size="small" onClick={() => client.send("host:compare", { shown: false })}>
          {text.hide}
        </Button>
      </div>
      <ComparisonTable client={client} mission={tuning.mission} comparison={comparison} />
      <div class="buttons">
        {SIDES.map((side) => (
          <Button key={side} size="small" onClick={() => client.send("host:adopt", { side })}>
            {text.fly[side]}
          </Button>
        ))}
        {newVote && (
          <Button
            size="small"
            tone="primary"
            disabled={inRound.value || tuning.status !== "tuned"}
            onClick={() => client.send("host:compare", { shown: true })}
          >
            {text.showAgain}
          </Button>
        )}
      </div>
      <p class="note">{text.flyNote}</p>
    </section>
  );
}

export function TunerTab({ client }: { client: RoomClient }): VNode {
  const tuning = client.room.tuning.value;
  return (
    <fieldset class="stack" disabled={client.room.replaying.value}>
      {tuning?.comparison && <Result client={client} tuning={tuning} comparison={tuning.comparison} />}
      {tuning && <Progress client={client} tuning={tuning} />}
      {(!tuning || tuning.status === "tuned") && <Start client={client} />}
    </fieldset>
  );
}
