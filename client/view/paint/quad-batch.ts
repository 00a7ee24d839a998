import Phaser from "phaser";
import { drawAtlas } from "./atlas.ts";
import { CanvasPainter } from "./canvas-painter.ts";
import type { Painter } from "./painter.ts";
import { WebglPainter } from "./webgl-painter.ts";

/** The game object that holds everything between the backdrop and the names, with either renderer. */
export class QuadBatch extends Phaser.GameObjects.Extern {
  private webgl?: WebglPainter;
  private canvas?: CanvasPainter;
  private readonly draw: (painter: Painter) => void;

  constructor(scene: Phaser.Scene, draw: (painter: Painter) => void) {
    super(scene);
    this.draw = draw;
  }

  renderWebGL(
    renderer: Phaser.Renderer.WebGL.WebGLRenderer,
    batch: QuadBatch,
    target: Phaser.Renderer.WebGL.DrawingContext,
  ): void {
    // Phaser calls this unbound, with the object as an argument.
    const { textures, cameras } = batch.scene;
    batch.webgl ??= new WebglPainter(
      renderer,
      textures.addImage("shapes", drawAtlas() as unknown as HTMLImageElement)?.get()
        .glTexture as Phaser.Renderer.WebGL.Wrappers.WebGLTextureWrapper,
    );
    batch.webgl.paint(target, cameras.main.zoom, batch.draw);
  }

  renderCanvas(renderer: Phaser.Renderer.Canvas.CanvasRenderer): void {
    this.canvas ??= new CanvasPainter(renderer.gameContext);
    this.canvas.paint(this.scene.cameras.main.zoom, this.draw);
  }
}
