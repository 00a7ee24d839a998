import "./notice-page.css";
import type { ComponentChildren, VNode } from "preact";
import { t } from "../../text/core.ts";
import { addressOf } from "../navigation.ts";
import { CodeForm } from "./code-form.tsx";
import { LandingLayout } from "./landing-layout.tsx";

interface NoticePageProps {
  /** The room's code. */
  code?: string;
  title: string;
  children?: ComponentChildren;
}

/** One card with one question, on the way into a room or out of it. */
export function NoticePage({ code, title, children }: NoticePageProps): VNode {
  return (
    <LandingLayout>
      <div class="notice-page stack">
        <div class="stack tight">
          {code && <p class="notice-page-room">{t().join.room(code)}</p>}
          <h1>{title}</h1>
        </div>
        {children}
      </div>
    </LandingLayout>
  );
}

export function CodeEntryPage({ code, title, children }: NoticePageProps): VNode {
  return (
    <NoticePage code={code} title={title}>
      {children}
      <CodeForm />
      <a href={addressOf("")}>{t().common.home}</a>
    </NoticePage>
  );
}
