import type { VNode } from "preact";
import { t } from "../../text/core.ts";
import type { CameraMode, FlockView } from "../../view/contract.ts";
import { IconButton } from "../kit/button.tsx";
import type { ToolState } from "./tool-state.ts";

const ZOOM_STEP = 1.5;

export function CameraButtons({ view, tools }: { view: FlockView; tools: ToolState }): VNode {
  const text = t().sky;
  const following = tools.camera.value === "follow-me";
  const point = (camera: CameraMode): void => {
    tools.camera.value = camera;
  };
  return (
    <fieldset aria-label={text.camera}>
      <IconButton icon="plus" label={text.zoomIn} onClick={() => view.zoomBy(ZOOM_STEP)} />
      <IconButton icon="minus" label={text.zoomOut} onClick={() => view.zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon="whole" label={text.whole} onClick={() => point("whole")} />
      {tools.flying.value && (
        <IconButton
          icon="follow"
          label={text.followMe}
          aria-pressed={following}
          onClick={() => point(following ? "whole" : "follow-me")}
        />
      )}
    </fieldset>
  );
}
