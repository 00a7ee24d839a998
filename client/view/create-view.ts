import Phaser from "phaser";
import type { CreateView } from "./contract.ts";
import { Artist } from "./draw/artist.ts";
import { avatarLabels } from "./draw/avatars.ts";
import { listen } from "./input/listen.ts";
import { Tools } from "./input/tools.ts";
import { clamp } from "./maths.ts";
import { Labels } from "./paint/labels.ts";
import { Marks } from "./paint/marks.ts";
import { Quality } from "./quality.ts";
import { Scene } from "./scene.ts";
import { Backdrop } from "./sky/backdrop.ts";

const CURSORS = { look: "grab", obstacle: "crosshair", steer: "crosshair" };

/** Starts Phaser in `parent`. Input and sizing stay ours, so that neither waits on a slow frame. */
function boot(parent: HTMLElement): Promise<Phaser.Scene> {
  return new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.AUTO,
      parent,
      banner: false,
      autoFocus: false,
      audio: { noAudio: true },
      input: { keyboard: false, mouse: false, touch: false, gamepad: false },
      scale: { mode: Phaser.Scale.NONE, width: 16, height: 16, expandParent: false },
      render: { antialiasGL: false, mipmapFilter: "LINEAR_MIPMAP_NEAREST", maxTextures: 1 },
      scene: {
        create(this: Phaser.Scene): void {
          resolve(this);
        },
      },
    });
  });
}

export const createView: CreateView = async (parent, model, actions) => {
  const host = await boot(parent);
  const { game } = host;
  const { canvas } = game;
  const size = () => ({ x: Math.max(parent.clientWidth, 1), y: Math.max(parent.clientHeight, 1) });
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  const scene = new Scene(model, size(), reducedMotion.matches, (mode) => actions.cameraChanged(mode));
  const { lens } = scene.camera;
  const tools = new Tools(scene, actions);
  const artist = new Artist(scene, tools);
  const quality = new Quality(game.renderer.type === Phaser.WEBGL, (birds) => actions.wantFewerBirds(birds));
  const backdrop = new Backdrop(host);
  const labels = new Labels(host);

  const listening = new AbortController();

  // Checked every frame, because no event tells of every change of size or density.
  const refit = (): void => {
    scene.resize(size());
    const { width, height } = lens;
    const ratio = quality.pixelRatio(devicePixelRatio, width, height);
    const [across, down] = [width, height].map((pixels) => Math.ceil(pixels * ratio));
    if (across !== canvas.width || down !== canvas.height) {
      game.scale.resize(across, down);
      Object.assign(canvas.style, { width: "100%", height: "100%" });
    }
    host.cameras.main.setOrigin(0).setZoom(ratio);
  };

  if (getComputedStyle(parent).position === "static") parent.style.position = "relative";
  Object.assign(canvas.style, { position: "absolute", inset: "0", touchAction: "none", userSelect: "none" });
  canvas.setAttribute("aria-hidden", "true");
  refit();
  listen(parent, canvas, scene, tools, listening.signal);
  host.add.existing(new Marks(host, (painter) => artist.draw(painter, quality.ornament)));
  host.events.on(Phaser.Scenes.Events.UPDATE, () => {
    refit();
    scene.calm = reducedMotion.matches;
    scene.advance(performance.now());
    quality.record(scene.elapsed, scene.birds.bodies.count);
    backdrop.show(scene);
    labels.show(avatarLabels(scene), Math.round(clamp(Math.min(lens.width, lens.height) / 58, 13, 36)));
    canvas.style.cursor = scene.model.tool ? CURSORS[scene.model.tool] : "";
  });

  return {
    update(next) {
      const retooled = next.tool !== scene.model.tool;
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
      const { left, top } = canvas.getBoundingClientRect();
      lens.project(x, y, scene.pointingLevel);
      return { x: left + lens.x, y: top + lens.y };
    },
    destroy() {
      listening.abort();
      canvas.remove();
      game.destroy(true);
    },
  };
};
