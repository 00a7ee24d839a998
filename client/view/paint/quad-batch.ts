import Phaser from "phaser";
import { drawAtlas } from "./atlas.ts";
import { CanvasPainter } from "./canvas-painter.ts";
import type { Painter } from "./painter.ts";
import { WebglPainter } from "./webgl-painter.ts";

/** What lies over what. */
export const Depth = { BACKDROP: 0, ISLANDS: 1, BACK: 2, LABELS: 3, FRONT: 4 } as const;

/** A scene's batches share one painter, with its atlas and buffers. */
const webglPainters = new WeakMap<Phaser.Scene, WebglPainter>();

/** A game object that holds one layer of marks, with either renderer. */
export class QuadBatch extends Phaser.GameObjects.Extern {
  private canvas?: CanvasPainter;
  private readonly draw: (painter: Painter) => void;

  constructor(scene: Phaser.Scene, depth: number, draw: (painter: Painter) => void) {
    super(scene);
    this.draw = draw;
    this.setDepth(depth);
  }

  renderWebGL(
    renderer: Phaser.Renderer.WebGL.WebGLRenderer,
    batch: QuadBatch,
    target: Phaser.Renderer.WebGL.DrawingContext,
  ): void {
    // Phaser calls this unbound, with the object as an argument.
    const { textures, cameras } = batch.scene;
    const painter =
      webglPainters.get(batch.scene) ??
      new WebglPainter(
        renderer,
        textures.addImage("shapes", drawAtlas() as unknown as HTMLImageElement)?.get()
          .glTexture as Phaser.Renderer.WebGL.Wrappers.WebGLTextureWrapper,
      );
    webglPainters.set(batch.scene, painter);
    painter.paint(target, cameras.main.zoom, batch.draw);
  }

  renderCanvas(renderer: Phaser.Renderer.Canvas.CanvasRenderer): void {
    this.canvas ??= new CanvasPainter(renderer.gameContext);
    this.canvas.paint(this.scene.cameras.main.zoom, this.draw);
  }
}
