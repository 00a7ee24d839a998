import "./report-page.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { LessonRecord } from "../../../shared/protocol/api.ts";
import { request } from "../../net/api.ts";
import { reportText } from "../../text/report.ts";
import { Button } from "../kit/button.tsx";
import { SelectField } from "../kit/field.tsx";
import { LanguageSwitch } from "../kit/language-switch.tsx";
import { Loading } from "../kit/lazy.tsx";
import { useTask } from "../kit/use-task.ts";
import { navigate, ROOT } from "../navigation.ts";
import type { RoomPageProps } from "../room-page-props.ts";
import { LessonReport, timeOf, titleOf } from "./lesson-report.tsx";

export function ReportPage({ code, hostKey }: RoomPageProps): VNode {
  const text = reportText();
  const { run, problem } = useTask();
  const lessons = useSignal<LessonRecord[] | undefined>(undefined);
  const chosen = useSignal(0);
  useEffect(() => {
    void run(async () => {
      const report = await request<{ lessons: LessonRecord[] }>(ROOT, `api/rooms/${code}/report`, {
        key: hostKey,
      });
      lessons.value = report.lessons.reverse();
    });
  }, []);
  const choices = (lessons.value ?? []).map((each, at) => ({
    value: String(at),
    label: `${titleOf(each)} · ${timeOf(each)}`,
  }));
  const lesson = lessons.value?.[chosen.value];

  return (
    <div class="report-page">
      <header class="report-bar">
        <Button onClick={() => navigate(`host/${code}`, { hostKey })}>{text.back}</Button>
        {choices.length > 1 && (
          <SelectField
            label={text.lesson}
            choices={choices}
            value={String(chosen.value)}
            onChange={(at) => {
              chosen.value = Number(at);
            }}
          />
        )}
        <div class="row">
          <LanguageSwitch compact />
          <Button tone="primary" disabled={!lesson} onClick={() => print()}>
            {text.print}
          </Button>
        </div>
      </header>
      <main>
        {lesson && <LessonReport code={code} lesson={lesson} />}
        {!lesson && (lessons.value || problem) && (
          <div class="placeholder">
            <h1>{text.title}</h1>
            <p role="alert">{problem || text.empty}</p>
          </div>
        )}
        {!lessons.value && !problem && <Loading />}
      </main>
    </div>
  );
}
