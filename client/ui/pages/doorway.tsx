import "./doorway.css";
import type { ComponentChildren, VNode } from "preact";
import { t } from "../../text/language.ts";
import { addressOf } from "../navigation.ts";
import { CodeForm } from "./code-form.tsx";
import { Dusk } from "./dusk.tsx";

interface DoorwayProps {
  /** The room's code. */
  code?: string;
  title: string;
  children?: ComponentChildren;
}

/** One card with one question, on the way into a room or out of it. */
export function Doorway({ code, title, children }: DoorwayProps): VNode {
  return (
    <Dusk>
      <div class="doorway stack">
        <div class="stack tight">
          {code && <p class="doorway-room">{t().join.room(code)}</p>}
          <h1>{title}</h1>
        </div>
        {children}
      </div>
    </Dusk>
  );
}

export function DeadEnd({ code, title, children }: DoorwayProps): VNode {
  return (
    <Doorway code={code} title={title}>
      {children}
      <CodeForm />
      <a href={addressOf("")}>{t().common.home}</a>
    </Doorway>
  );
}
