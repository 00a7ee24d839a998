import "./tuner-board.css";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { tunerText } from "../../text/tuner.ts";
import { ComparisonTable, winnerOf } from "./comparison.tsx";
import { FitnessChart } from "./fitness-chart.tsx";

/** What the class sees over the canvas: the machine at work, or the comparison. It folds out of the way. */
export function TunerBoard({ client }: { client: RoomClient }): VNode | null {
  const text = tunerText();
  const tuning = client.room.tuning.value;
  if (!tuning) return null;
  const { mission, comparison, curve, generations } = tuning;
  return (
    <details class="tuner-board" open>
      <summary>
        <h2>
          {comparison ? text.verdicts[winnerOf(comparison)] : text.generation(curve.length, generations)}
        </h2>
      </summary>
      <p class="note">{text.briefs[mission]}</p>
      {comparison ? (
        <ComparisonTable client={client} mission={mission} comparison={comparison} />
      ) : (
        <FitnessChart tuning={tuning} />
      )}
    </details>
  );
}
