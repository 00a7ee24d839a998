import "./field.css";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** Why something failed. It scrolls into view, as its button may be the last thing in sight. */
export function Problem({ text }: { text: string }): VNode {
  const line = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    if (text) line.current?.scrollIntoView({ block: "nearest" });
  }, [text]);
  return (
    <p class="field-problem" role="alert" ref={line}>
      {text}
    </p>
  );
}
