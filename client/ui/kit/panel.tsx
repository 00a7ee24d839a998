import "./panel.css";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import { t } from "../../text/core.ts";
import { IconButton } from "./button.tsx";

interface PanelProps {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}

/** Stands beside the canvas rather than over it, so that people see what their changes do. */
export function Panel({ title, onClose, children }: PanelProps): VNode {
  const id = useId();
  const panel = useRef<HTMLElement>(null);
  const opener = useRef<HTMLElement | null>(null);
  useEffect(() => {
    if (!(document.activeElement instanceof HTMLButtonElement)) return;
    opener.current = document.activeElement;
    panel.current?.focus();
  }, []);
  const close = (): void => {
    opener.current?.focus();
    onClose();
  };
  return (
    <section
      class="panel"
      ref={panel}
      tabIndex={-1}
      aria-labelledby={id}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <div class="panel-head row apart">
        <h2 id={id}>{title}</h2>
        <IconButton icon="close" label={t().common.close} onClick={close} />
      </div>
      <div class="panel-body">{children}</div>
    </section>
  );
}
