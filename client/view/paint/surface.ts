import Phaser from "phaser";
import { Backdrop } from "../sky/backdrop.ts";
import { LabelTexts } from "./label-texts.ts";
import { blankCanvas } from "./pixels.ts";

const DISSOLVE_MS = 2500;
const FILLING = { position: "absolute", inset: "0", width: "100%", height: "100%" };

/** Phaser asks only once, but a browser withdraws WebGL from a page whose graphics keep crashing. */
function hasWebgl(): boolean {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/** A Phaser game and all that lives in its graphics context, so that it can be replaced whole. */
export class Surface {
  readonly host: Phaser.Scene;
  readonly canvas: HTMLCanvasElement;
  readonly backdrop: Backdrop;
  readonly labels: LabelTexts;

  /** Input and sizing stay ours, so that neither waits on a slow frame. */
  static open(parent: HTMLElement, afterLoss: boolean): Promise<Surface> {
    return new Promise((resolve) => {
      new Phaser.Game({
        type: afterLoss && !hasWebgl() ? Phaser.CANVAS : Phaser.AUTO,
        parent,
        banner: false,
        autoFocus: false,
        audio: { noAudio: true },
        input: { keyboard: false, mouse: false, touch: false, gamepad: false },
        scale: { mode: Phaser.Scale.NONE, width: 16, height: 16, expandParent: false },
        render: { antialiasGL: false, mipmapFilter: "LINEAR_MIPMAP_NEAREST", maxTextures: 1 },
        scene: {
          create(this: Phaser.Scene): void {
            resolve(new Surface(this));
          },
        },
      });
    });
  }

  private constructor(host: Phaser.Scene) {
    this.host = host;
    this.canvas = host.game.canvas;
    this.backdrop = new Backdrop(host);
    this.labels = new LabelTexts(host);
    Object.assign(this.canvas.style, FILLING, { touchAction: "none", userSelect: "none" });
    this.canvas.setAttribute("aria-hidden", "true");
  }

  get webgl(): boolean {
    return this.host.game.renderer.type === Phaser.WEBGL;
  }

  get lost(): boolean {
    return this.webgl && (this.host.game.renderer as Phaser.Renderer.WebGL.WebGLRenderer).gl.isContextLost();
  }

  /** Takes a size in CSS pixels, and how many of its own to give each. */
  fit(width: number, height: number, ratio: number): void {
    const { canvas, host } = this;
    const [across, down] = [width, height].map((pixels) => Math.ceil(pixels * ratio));
    if (across !== canvas.width || down !== canvas.height) {
      host.game.scale.resize(across, down);
      Object.assign(canvas.style, FILLING);
    }
    host.cameras.main.setOrigin(0).setZoom(ratio);
  }

  /** Lays the present picture over whatever comes next, and fades it away. */
  dissolve(): void {
    const { canvas } = this;
    const { renderer, scene } = this.host.game;
    if (this.lost || document.hidden) return;
    // WebGL keeps a picture only until it has been shown, so it is drawn once more.
    renderer.preRender();
    scene.render(renderer);
    renderer.postRender();
    const context = blankCanvas(canvas.width, canvas.height);
    context.drawImage(canvas, 0, 0);
    const still = context.canvas;
    Object.assign(still.style, FILLING, { pointerEvents: "none" });
    canvas.after(still);
    const fading = still.animate({ opacity: [1, 0] }, { duration: DISSOLVE_MS, easing: "ease-in-out" });
    fading.onfinish = () => still.remove();
  }

  close(): void {
    this.canvas.remove();
    this.host.game.destroy(true);
  }
}
