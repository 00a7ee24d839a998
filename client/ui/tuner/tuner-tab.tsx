import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { type Comparison, type Mission, SIDES, type TuningView } from "../../../shared/protocol/tuning.ts";
import type { Session } from "../../net/session.ts";
import { tunerText } from "../../text/tuner.ts";
import { Button } from "../kit/button.tsx";
import { choicesOf, Segmented } from "../kit/segmented.tsx";
import { ComparisonTable, isFlying, winnerOf } from "./comparison.tsx";
import { FitnessChart } from "./fitness-chart.tsx";

function Start({ session }: { session: Session }): VNode {
  const text = tunerText();
  const tuning = session.room.tuning.value;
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
        onClick={() => session.send("host:tune", { mission: mission.value })}
      >
        {tuning ? text.startAgain : text.start}
      </Button>
    </section>
  );
}

function Progress({ session, tuning }: { session: Session; tuning: TuningView }): VNode {
  const text = tunerText();
  const { status, curve, generations } = tuning;
  const inRound = session.room.inRound.value;
  return (
    <section class="stack tight">
      <h2>{text.missions[tuning.mission]}</h2>
      <p role="status">{status === "tuning" ? text.generation(curve.length, generations) : text[status]}</p>
      <FitnessChart tuning={tuning} />
      <p class="note">{status === "tuned" && inRound ? text.revealFirst : text.trials(tuning.birds)}</p>
      {/* The keys keep a press meant for Cancel from landing on Compare as the run ends. */}
      {status !== "tuned" && (
        <Button key="cancel" onClick={() => session.send("host:tune", {})}>
          {text.cancel}
        </Button>
      )}
      {status === "tuned" && !tuning.comparison && (
        <Button
          key="show"
          tone="primary"
          disabled={inRound}
          onClick={() => session.send("host:compare", { shown: true })}
        >
          {text.show}
        </Button>
      )}
    </section>
  );
}

interface ResultProps {
  session: Session;
  tuning: TuningView;
  comparison: Comparison;
}

function Result({ session, tuning, comparison }: ResultProps): VNode {
  const text = tunerText();
  const { voters, inRound } = session.room;
  const newVote = voters.value > 0 && !isFlying(session, comparison, "class");
  return (
    <section class="stack tight">
      <div class="row apart">
        <h2>{text.verdicts[winnerOf(comparison)]}</h2>
        <Button size="small" onClick={() => session.send("host:compare", { shown: false })}>
          {text.hide}
        </Button>
      </div>
      <ComparisonTable session={session} mission={tuning.mission} comparison={comparison} />
      <div class="buttons">
        {SIDES.map((side) => (
          <Button key={side} size="small" onClick={() => session.send("host:adopt", { side })}>
            {text.fly[side]}
          </Button>
        ))}
        {newVote && (
          <Button
            size="small"
            tone="primary"
            disabled={inRound.value || tuning.status !== "tuned"}
            onClick={() => session.send("host:compare", { shown: true })}
          >
            {text.showAgain}
          </Button>
        )}
      </div>
      <p class="note">{text.flyNote}</p>
    </section>
  );
}

export function TunerTab({ session }: { session: Session }): VNode {
  const tuning = session.room.tuning.value;
  return (
    <fieldset class="stack" disabled={session.room.replaying.value}>
      {tuning?.comparison && <Result session={session} tuning={tuning} comparison={tuning.comparison} />}
      {tuning && <Progress session={session} tuning={tuning} />}
      {(!tuning || tuning.status === "tuned") && <Start session={session} />}
    </fieldset>
  );
}
