import "./flock-canvas.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import type { FlockView, ViewModel } from "../../view/contract.ts";
import { LoadFailed, Loading } from "../kit/lazy.tsx";
import { useSize } from "../kit/use-size.ts";
import { Senses } from "../senses/lazy-senses.ts";
import { attachView } from "./attach-view.ts";
import { CameraButtons } from "./camera-buttons.tsx";
import type { ToolState } from "./tool-state.ts";

interface FlockCanvasProps {
  client: RoomClient;
  /** Without tools the flock is only a picture. */
  tools?: ToolState;
  /** Has the last word on what the view shows. It may read signals. */
  adapt?: (model: ViewModel) => ViewModel;
  onView?: (view: FlockView | undefined) => void;
  /** Drawn over the flock. */
  children?: ComponentChildren;
  /** Drawn along the bottom, where there are tools. */
  hint?: VNode;
}

/** Fetches Phaser ahead of need, while a person is still reading the page before the room. */
export function preloadView(): void {
  import("../../view/create-view.ts").catch(() => {});
}

/** Lets the styles lay out the overlay by the room that it has. */
function markSize(frame: HTMLElement, width: number, height: number): void {
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  frame.toggleAttribute("data-narrow", width <= 34 * rem);
  frame.toggleAttribute("data-tall", height >= 24 * rem);
  frame.toggleAttribute("data-low", height <= 16.5 * rem);
  frame.toggleAttribute("data-very-low", height <= 9 * rem);
}

export function FlockCanvas({ client, tools, adapt, onView, children, hint }: FlockCanvasProps): VNode {
  const canvasHolder = useRef<HTMLDivElement>(null);
  const view = useSignal<FlockView | undefined>(undefined);
  const failed = useSignal(false);
  const keysId = useId();
  const frame = useSize<HTMLDivElement>(markSize);

  useEffect(() => {
    const removed = new AbortController();
    attachView(canvasHolder.current as HTMLElement, client, tools, removed.signal, adapt).then(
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
  }, [client, tools]);

  const semantics = tools
    ? ({ role: "application", tabIndex: 0, "aria-label": t().sky.label, "aria-describedby": keysId } as const)
    : ({ role: "img", "aria-label": t().sky.picture(client.room.stage.value?.birds ?? 0) } as const);
  return (
    <div
      class="flock-canvas"
      ref={frame}
      data-replay={client.room.replaying.value}
      aria-busy={!view.value && !failed.value}
    >
      <div class="flock-canvas-holder" ref={canvasHolder} {...semantics} />
      {!view.value && (failed.value ? <LoadFailed /> : <Loading />)}
      <div class="flock-overlay">
        <div class="flock-buttons">
          {view.value && tools && !tools.birdView.value && <CameraButtons view={view.value} tools={tools} />}
          {view.value && <Senses client={client} unattended={!tools} />}
        </div>
        <div class="flock-notices">{children}</div>
        {tools && (
          <div class="flock-foot">
            <p class="flock-canvas-keys" id={keysId}>
              {t().sky.keys}
            </p>
            {hint}
          </div>
        )}
      </div>
    </div>
  );
}
