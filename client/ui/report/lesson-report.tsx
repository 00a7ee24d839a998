import "./lesson-report.css";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { LessonRecord, QuestionRecord } from "../../../shared/protocol/api.ts";
import { classText, inLanguage } from "../../text/classroom.ts";
import { t } from "../../text/core.ts";
import { language } from "../../text/language.ts";
import { reportText } from "../../text/report.ts";
import { resultsText } from "../../text/results.ts";
import { ResultsChart } from "../results/results-chart.tsx";
import { ResultsTable } from "../results/results-table.tsx";
import { tablesOf } from "../results/rows.ts";

/** Letter paper is the shorter: 279 mm, less its margins and a little to spare. */
const PAGE_HEIGHT_PX = (250 / 25.4) * 96;
const POINTS = { most: 11, least: 7, step: 0.25, severalPages: 9 };

export function titleOf({ title }: LessonRecord): string {
  return title ? inLanguage(title) : reportText().lesson;
}

export function timeOf({ startedAt }: LessonRecord): string {
  return new Date(startedAt).toLocaleString(language.value, { dateStyle: "medium", timeStyle: "short" });
}

/** The report is as wide on the screen as on paper, so it can be measured before it is printed. */
function fitToPage(report: HTMLElement): void {
  for (let points = POINTS.most; points >= POINTS.least; points -= POINTS.step) {
    report.style.fontSize = `${points}pt`;
    if (report.offsetHeight <= PAGE_HEIGHT_PX) return;
  }
  report.style.fontSize = `${POINTS.severalPages}pt`;
}

function Answers({ question }: { question: QuestionRecord }): VNode {
  const { text, choices, counts, unanswered, unexpected } = question;
  const correct = unexpected ? undefined : question.correct;
  const answered = counts.reduce((sum, count) => sum + count, 0);
  return (
    <li>
      <h3>{inLanguage(text)}</h3>
      <ul>
        {choices.map((choice, at) => (
          <li key={at} data-correct={at === correct}>
            <span>
              {inLanguage(choice)}
              {at === correct && ` ✓ ${classText().correct}`}
            </span>
            <svg aria-hidden="true">
              <rect class="results-track" width="100%" height="100%" rx="2" />
              <rect width={`${(100 * counts[at]) / answered}%`} height="100%" rx="2" />
            </svg>
            <span class="figure">{counts[at]}</span>
          </li>
        ))}
      </ul>
      <p class="results-detail">
        {classText().answered(answered, answered + unanswered)}
        {unexpected && ` · ${reportText().unexpected}`}
      </p>
    </li>
  );
}

export function LessonReport({ code, lesson }: { code: string; lesson: LessonRecord }): VNode {
  const { results, questions } = lesson;
  const report = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (report.current) fitToPage(report.current);
  });
  return (
    <div class="report-paper">
      <article class="report" ref={report}>
        <header>
          <h1>{titleOf(lesson)}</h1>
          <p>
            {t().join.room(code)} · {timeOf(lesson)}
          </p>
        </header>
        {results.length > 0 && <h2>{resultsText().title}</h2>}
        {tablesOf(results).map((rows) => (
          <div class="report-results" key={rows[0].measures[0]}>
            <ResultsTable rows={rows} />
            <ResultsChart rows={rows} />
          </div>
        ))}
        {questions.length > 0 && <h2>{reportText().questions}</h2>}
        <ol class="report-questions">
          {questions.map((question, at) => (
            <Answers key={at} question={question} />
          ))}
        </ol>
      </article>
    </div>
  );
}
