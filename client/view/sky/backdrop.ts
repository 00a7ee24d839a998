import type Phaser from "phaser";
import { clamp } from "../../../shared/maths.ts";
import { canvasOf } from "../paint/pixels.ts";
import type { Scene } from "../scene.ts";
import type { Theme } from "../themes.ts";
import { HORIZON, PANORAMA_HEIGHTS, panoramaShift, pictureFor } from "./pictures.ts";

/** The clouds take this long to pass once. */
const DRIFT_MS = 900_000;
/** The land lies far below, so it passes more slowly than the air. */
const LAND_PARALLAX = 0.12;

interface Tiling {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Covers the screen exactly once with the theme's picture, since filling pixels is what weak devices lack. */
export class Backdrop {
  private readonly tiles: Phaser.GameObjects.Image[] = [];
  private readonly host: Phaser.Scene;

  constructor(host: Phaser.Scene) {
    this.host = host;
  }

  show(scene: Scene): void {
    const { theme } = scene;
    const { lens } = scene.camera;
    const frame = this.texture(theme).get();
    const { left, top, width, height } = tiling(scene, frame.width / frame.height);
    const firstRow = theme.backdrop === "land" ? wrapBack(top, height) : top;
    let used = 0;
    for (let y = firstRow; y < lens.height; y += height) {
      for (let x = wrapBack(left, width); x < lens.width; x += width) {
        this.tiles[used] ??= this.host.add.image(0, 0, theme.name).setOrigin(0).setDepth(-1);
        // The overlap hides the seam that a canvas leaves between tiles.
        this.tiles[used++]
          .setTexture(theme.name)
          .setPosition(x, y)
          .setDisplaySize(width + 1, height + 1);
      }
    }
    for (const tile of this.tiles.splice(used)) tile.destroy();
  }

  private texture(theme: Theme): Phaser.Textures.Texture {
    const { textures } = this.host;
    if (!textures.exists(theme.name)) {
      const { width, height, rgbAt } = pictureFor(theme);
      textures.addCanvas(
        theme.name,
        canvasOf(width, height, (x, y) => (rgbAt(x, y) << 8) | 255),
      );
    }
    return textures.get(theme.name);
  }
}

function wrapBack(offset: number, size: number): number {
  return offset - Math.ceil(offset / size) * size;
}

function tiling({ theme, camera, model, travel, now, calm }: Scene, aspect: number): Tiling {
  const { lens } = camera;
  if (theme.backdrop === "land") {
    const size = Math.max(lens.width, lens.height) * 1.1;
    const pace = calm ? 0 : (LAND_PARALLAX * lens.height) / model.stage.world.height;
    const left = -lens.rightward(travel.x, travel.y) * pace;
    return { left, top: -lens.downward(travel.x, travel.y, 0) * pace, width: size, height: size };
  }
  if (theme.backdrop === "horizon") {
    const height = lens.height * 2.4;
    const top = clamp(lens.horizon - height * HORIZON, lens.height - height, 0);
    return {
      left: -panoramaShift(camera.yaw) * lens.height,
      top,
      width: lens.height * PANORAMA_HEIGHTS,
      height,
    };
  }
  const height = lens.height * 1.08;
  const width = height * aspect;
  const { world } = model.stage;
  const drift = calm ? 0 : now / DRIFT_MS;
  const left = -width * (drift + (lens.focus.x / world.width) * 0.1);
  return { left, top: (lens.height - height) * (lens.focus.y / world.height), width, height };
}
