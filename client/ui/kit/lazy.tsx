import "./lazy.css";
import { signal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import { t } from "../../text/language.ts";
import { Button } from "./button.tsx";

/** Browsers remember a failed import, and an upgrade renames every chunk: only a reload cures both. */
export function LoadFailed(): VNode {
  return (
    <div class="placeholder" role="alert">
      <p>{t().common.loadFailed}</p>
      <Button onClick={() => location.reload()}>{t().common.reload}</Button>
    </div>
  );
}

export function Loading(): VNode {
  return <p class="placeholder patient">{t().common.loading}</p>;
}

const Nothing = (): null => null;

/** A component whose code is fetched when it is first shown. An `extra` leaves no trace until it is there. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  { extra = false } = {},
): FunctionComponent<Props> {
  const current = signal<FunctionComponent<Props>>(extra ? Nothing : Loading);
  let requested = false;
  const request = async (): Promise<void> => {
    requested = true;
    current.value = await load().catch(() => (extra ? Nothing : LoadFailed));
  };
  return (props) => {
    if (!requested) void request();
    return <current.value {...props} />;
  };
}
