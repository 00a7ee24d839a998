import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { t } from "../../text/core.ts";
import { Button } from "./button.tsx";
import { TextField } from "./field.tsx";
import { toast } from "./toasts.tsx";

export function CopyField({ label, link }: { label: string; link: string }): VNode {
  const field = useRef<HTMLInputElement>(null);
  const text = t().invite;
  const copy = (): void => {
    field.current?.select();
    // The clipboard API is missing on plain HTTP, where this older command still works.
    toast(document.execCommand("copy") ? text.copied : text.copyByHand);
  };
  return (
    <TextField label={label} input={{ ref: field, value: link, readOnly: true }}>
      <Button onClick={copy}>{text.copy}</Button>
    </TextField>
  );
}
