import Phaser from "phaser";
import { clamp } from "../../shared/maths.ts";
import type { CreateView, ViewModel } from "./contract.ts";
import { Artist } from "./draw/artist.ts";
import { avatarLabels } from "./draw/avatars.ts";
import { listen } from "./input/listen.ts";
import { Tools } from "./input/tools.ts";
import { Marks } from "./paint/marks.ts";
import { Surface } from "./paint/surface.ts";
import { Quality } from "./quality.ts";
import { Scene } from "./scene.ts";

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
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  const scene = new Scene(model, size(), reducedMotion.matches, (mode) => actions.cameraChanged(mode));
  const { lens } = scene.camera;
  const tools = new Tools(scene, actions);
  const artist = new Artist(scene, tools);
  let inUse: AbortController;
  let destroyed = false;
  let framesDrawn = 0;

  function use({ host, canvas, backdrop, labels, webgl }: Surface): void {
    const quality = new Quality(webgl, (birds) => actions.wantFewerBirds(birds));
    // Checked every frame, because no event tells of every change of size or density.
    const refit = (): void => {
      scene.resize(size());
      surface.fit(lens.width, lens.height, quality.pixelRatio(devicePixelRatio, lens.width, lens.height));
    };
    inUse = new AbortController();
    refit();
    listen(parent, canvas, scene, tools, inUse.signal);
    host.add.existing(
      new Marks(host, (painter) => {
        artist.draw(painter, quality.ornament);
        framesDrawn++;
      }),
    );
    host.events.on(Phaser.Scenes.Events.UPDATE, () => {
      refit();
      scene.calm = reducedMotion.matches;
      scene.advance(performance.now());
      quality.record(scene.elapsed, scene.birds.bodies.count);
      backdrop.show(scene);
      const fontSize = Math.round(clamp(Math.min(lens.width, lens.height) / 58, 13, 36));
      labels.show([...artist.ripples.labels(scene), ...avatarLabels(scene)], fontSize);
      canvas.style.cursor = scene.model.tool ? CURSORS[scene.model.tool] : "";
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
      const retooled = next.tool !== scene.model.tool;
      const cuts = !next.tool && settingOf(next) !== settingOf(scene.model);
      if (cuts && framesDrawn > 0 && !inUse.signal.aborted) surface.dissolve();
      scene.update(next);
      if (!retooled) return;
      tools.stop();
      // Only the look tool can dismiss an inspection.
      if (next.tool !== "look") tools.stopInspecting();
    },
    pushFrame: (frame) => scene.pushFrame(frame, performance.now()),
    show: (happenings) => artist.ripples.add(happenings, performance.now()),
    zoomBy: (factor) => scene.camera.zoomBy(factor),
    toScreen({ x, y }) {
      const { left, top } = parent.getBoundingClientRect();
      lens.project(x, y, scene.pointingLevel);
      return { x: left + lens.x, y: top + lens.y };
    },
    toWorld({ x, y }) {
      const { left, top } = parent.getBoundingClientRect();
      return scene.pointAt({ x: x - left, y: y - top });
    },
    destroy() {
      destroyed = true;
      release();
    },
  };
};
