import Phaser from "phaser";
import type { CreateView, ViewModel } from "./contract.ts";
import { Renderer } from "./draw/renderer.ts";
import { listen } from "./input/listen.ts";
import { pointAt, pointingLevel } from "./input/picking.ts";
import { Tools } from "./input/tools.ts";
import { Depth, QuadBatch } from "./paint/quad-batch.ts";
import { Surface } from "./paint/surface.ts";
import { Quality } from "./quality.ts";
import { ViewState } from "./view-state.ts";

const CURSORS = { look: "grab", obstacle: "crosshair", steer: "crosshair" };
/** How long the browser gets to restore a lost graphics context before the view makes a new one. */
const RESTORE_MS = 4000;

/** When this changes, the picture would cut to quite another. */
function settingOf({ stage: { model, world, species }, theme }: ViewModel): string {
  return JSON.stringify([model, world, species, theme]);
}

export const createView: CreateView = async (parent, model, actions) => {
  let surface = await Surface.open(parent, false);
  const size = () => ({ x: Math.max(parent.clientWidth, 1), y: Math.max(parent.clientHeight, 1) });
  const motionQuery = matchMedia("(prefers-reduced-motion: reduce)");
  const state = new ViewState(model, size(), motionQuery.matches, (mode) => actions.cameraChanged(mode));
  const { projection } = state.camera;
  const tools = new Tools(state, actions);
  const renderer = new Renderer(state, tools);
  let inUse: AbortController;
  let destroyed = false;
  let framesDrawn = 0;

  function use({ host, canvas, backdrop, labels, webgl }: Surface): void {
    const quality = new Quality(webgl, (birds) => actions.wantFewerBirds(birds));
    // Checked every frame, because no event tells of every change of size or density.
    const refit = (): void => {
      state.resize(size());
      surface.fit(
        projection.width,
        projection.height,
        quality.pixelRatio(devicePixelRatio, projection.width, projection.height),
      );
    };
    inUse = new AbortController();
    refit();
    listen(parent, canvas, state, tools, inUse.signal);
    host.add.existing(
      new QuadBatch(host, Depth.BACK, (painter) => renderer.drawBack(painter, quality.decoration)),
    );
    host.add.existing(
      new QuadBatch(host, Depth.FRONT, (painter) => {
        renderer.drawFront(painter);
        framesDrawn++;
      }),
    );
    host.events.on(Phaser.Scenes.Events.UPDATE, () => {
      refit();
      state.reducedMotion = motionQuery.matches;
      state.advance(performance.now());
      quality.record(state.elapsed, state.birds.bodies.count);
      backdrop.show(state);
      labels.show(renderer.arrangeLabels(labels.measure), state.theme);
      canvas.style.cursor = state.model.tool ? CURSORS[state.model.tool] : "";
    });
    const { signal } = inUse;
    const replaceIfLost = (): void => {
      if (!signal.aborted && surface.lost) void replaceSurface();
    };
    canvas.addEventListener("webglcontextlost", () => setTimeout(replaceIfLost, RESTORE_MS), { signal });
  }

  function release(): void {
    if (inUse.signal.aborted) return;
    inUse.abort();
    surface.close();
  }

  async function replaceSurface(): Promise<void> {
    release();
    surface = await Surface.open(parent, true);
    if (destroyed) surface.close();
    else use(surface);
  }

  if (getComputedStyle(parent).position === "static") parent.style.position = "relative";
  use(surface);

  return {
    get framesDrawn() {
      return framesDrawn;
    },
    update(next) {
      const retooled = next.tool !== state.model.tool;
      const cuts = !next.tool && settingOf(next) !== settingOf(state.model);
      if (cuts && framesDrawn > 0 && !inUse.signal.aborted) surface.dissolve();
      state.update(next);
      if (!retooled) return;
      tools.stop();
      // Only the look tool can dismiss an inspection.
      if (next.tool !== "look") tools.stopInspecting();
    },
    pushFrame: (frame) => state.pushFrame(frame, performance.now()),
    show: (happenings) => renderer.ripples.add(happenings, performance.now()),
    zoomBy: (factor) => state.camera.zoomBy(factor),
    toScreen({ x, y }) {
      const { left, top } = parent.getBoundingClientRect();
      projection.project(x, y, pointingLevel(state));
      return { x: left + projection.x, y: top + projection.y };
    },
    toWorld({ x, y }) {
      const { left, top } = parent.getBoundingClientRect();
      return pointAt(state, { x: x - left, y: y - top });
    },
    destroy() {
      destroyed = true;
      release();
    },
  };
};
