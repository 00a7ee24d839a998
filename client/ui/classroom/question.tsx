import "./question.css";
import type { VNode } from "preact";
import type { QuestionView } from "../../../shared/protocol/lesson.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { classText, inLanguage } from "../../text/classroom.ts";

const LETTERS = "ABCDEFGHIJ";

/** Whoever has a seat can answer it; a projector and a console only show it. */
export function Question({ client, question }: { client: RoomClient; question: QuestionView }): VNode {
  const text = classText();
  const { choices, answered, revealed } = question;
  const seat = client.seat.value;
  const answering = Boolean(seat?.id) && !revealed;

  const choice = (index: number): VNode => {
    const mine = seat?.answer === index;
    const correct = revealed?.correct === index;
    const votes = revealed?.counts[index];
    const content = (
      <>
        <b class="choice-letter">{correct ? "✓" : LETTERS[index]}</b>
        <span class="choice-text">
          {inLanguage(choices[index])}
          {correct && <span class="unseen"> ({text.correct})</span>}
          {revealed && mine && <span class="note"> · {text.yours}</span>}
        </span>
        {revealed && <span class="figure">{votes}</span>}
      </>
    );
    const answer = (): void => client.send("answer", { choice: index });
    return (
      <li
        key={index}
        data-correct={correct}
        data-mine={mine}
        style={{ "--share": (votes ?? 0) / (answered || 1) }}
      >
        {answering ? (
          <button type="button" class="choice" aria-pressed={mine} onClick={answer}>
            {content}
          </button>
        ) : (
          <p class="choice">{content}</p>
        )}
      </li>
    );
  };

  const { explanation, withheld } = revealed ?? {};
  const outcome = explanation ? inLanguage(explanation) : withheld && text.withheld[withheld];
  const progress = (): string => {
    if (revealed) return client.room.lesson.value?.pending === "explain" ? text.watch : "";
    if (seat?.answer !== undefined) return text.answerIn;
    return text.answered(answered, Math.max(answered, client.headcount.value));
  };
  return (
    <div class="question" data-revealed={Boolean(revealed)} data-explained={Boolean(outcome)}>
      <p class="question-text">{inLanguage(question.text)}</p>
      <ol>{choices.map((_, index) => choice(index))}</ol>
      <p class={outcome ? "explanation" : "note"} data-withheld={withheld} role="status">
        {outcome ?? progress()}
      </p>
    </div>
  );
}
