import "./lazy.css";
import { signal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import { t } from "../../text/core.ts";
import { hasText, loadSection, type SectionName } from "../../text/sections.ts";
import { Button } from "./button.tsx";

/** For a page on which no language has arrived, or none will. */
const BUILT_IN = { loading: "…", loadFailed: "This page did not load.", reload: "Reload" };
const words = (): typeof BUILT_IN => (hasText("core") ? t().common : BUILT_IN);

/** Browsers remember a failed import, and an upgrade renames every chunk: only a reload cures both. */
export function LoadFailed(): VNode {
  return (
    <div class="placeholder" role="alert">
      <p>{words().loadFailed}</p>
      <Button onClick={() => location.reload()}>{words().reload}</Button>
    </div>
  );
}

export function Loading(): VNode {
  return <p class="placeholder patient">{words().loading}</p>;
}

const Nothing = (): null => null;

interface LazyOptions {
  /** The sections of text that it reads, besides `core`. They download alongside its code. */
  text?: SectionName[];
  /** An extra leaves no trace until it is there. */
  extra?: boolean;
  onFailure?(): void;
}

/** A component whose code and text are fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  { text = [], extra = false, onFailure }: LazyOptions = {},
): FunctionComponent<Props> {
  const current = signal<FunctionComponent<Props>>(extra ? Nothing : Loading);
  let requested = false;
  const request = async (): Promise<void> => {
    requested = true;
    try {
      [current.value] = await Promise.all([load(), loadSection("core"), ...text.map(loadSection)]);
    } catch {
      current.value = extra ? Nothing : LoadFailed;
      onFailure?.();
    }
  };
  return (props) => {
    if (!requested) void request();
    return <current.value {...props} />;
  };
}
