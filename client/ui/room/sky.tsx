import "./sky.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import type { Session } from "../../net/session.ts";
import { t } from "../../text/language.ts";
import type { FlockView, ViewModel } from "../../view/contract.ts";
import { LoadFailed, Loading } from "../kit/lazy.tsx";
import { Senses } from "../senses/lazy-senses.ts";
import { attachView } from "./attach-view.ts";
import { CameraButtons } from "./camera-buttons.tsx";
import type { Controls } from "./controls.ts";

interface SkyProps {
  session: Session;
  /** Without controls the sky is only a picture. */
  controls?: Controls;
  /** Has the last word on what the view shows. It may read signals. */
  adapt?: (model: ViewModel) => ViewModel;
  onView?: (view: FlockView | undefined) => void;
  /** Drawn over the flock. */
  children?: ComponentChildren;
}

/** Fetches Phaser ahead of need, while a person is still reading the page before the room. */
export function preloadSky(): void {
  import("../../view/create-view.ts").catch(() => {});
}

export function Sky({ session, controls, adapt, onView, children }: SkyProps): VNode {
  const canvasHolder = useRef<HTMLDivElement>(null);
  const view = useSignal<FlockView | undefined>(undefined);
  const failed = useSignal(false);
  const keysId = useId();

  useEffect(() => {
    const removed = new AbortController();
    attachView(canvasHolder.current as HTMLElement, session, controls, removed.signal, adapt).then(
      (attached) => {
        view.value = attached;
        onView?.(attached);
      },
      (error) => {
        console.error(error);
        failed.value = true;
      },
    );
    return () => removed.abort();
  }, [session, controls]);

  const semantics = controls
    ? ({ role: "application", tabIndex: 0, "aria-label": t().sky.label, "aria-describedby": keysId } as const)
    : ({ role: "img", "aria-label": t().sky.picture(session.room.stage.value?.birds ?? 0) } as const);
  return (
    <div class="sky" aria-busy={!view.value && !failed.value}>
      <div class="sky-canvas" ref={canvasHolder} {...semantics} />
      {controls && (
        <p class="sky-keys" id={keysId}>
          {t().sky.keys}
        </p>
      )}
      {!view.value && (failed.value ? <LoadFailed /> : <Loading />)}
      {view.value && controls && <CameraButtons view={view.value} controls={controls} />}
      {view.value && <Senses session={session} unattended={!controls} />}
      {children}
    </div>
  );
}
