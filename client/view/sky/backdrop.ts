import type Phaser from "phaser";
import { clamp } from "../../../shared/maths.ts";
import { canvasOf } from "../paint/pixels.ts";
import { Depth } from "../paint/quad-batch.ts";
import type { Theme } from "../themes.ts";
import type { ViewState } from "../view-state.ts";
import { COAST, drawIslands } from "./islands.ts";
import { HORIZON, PANORAMA_HEIGHTS, panoramaShift, pictureFor } from "./pictures.ts";

/** The clouds take this long to pass once. */
const DRIFT_MS = 900_000;
/** The land lies far below, so it passes more slowly than the air. */
const LAND_PARALLAX = 0.12;

const ISLANDS = "pasture";

interface Tiling {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Covers the screen exactly once with the theme's picture, since filling pixels is what weak devices lack. */
export class Backdrop {
  private readonly tiles: Phaser.GameObjects.Image[] = [];
  private islands?: { image: Phaser.GameObjects.Image; soil: Uint8Array };
  private readonly host: Phaser.Scene;

  constructor(host: Phaser.Scene) {
    this.host = host;
  }

  show(state: ViewState): void {
    const { theme } = state;
    const { projection } = state.camera;
    const frame = this.texture(theme).get();
    const { left, top, width, height } = tiling(state, frame.width / frame.height);
    const firstRow = theme.backdrop === "land" ? wrapBack(top, height) : top;
    let used = 0;
    for (let y = firstRow; y < projection.height; y += height) {
      for (let x = wrapBack(left, width); x < projection.width; x += width) {
        this.tiles[used] ??= this.host.add.image(0, 0, theme.name).setOrigin(0).setDepth(Depth.BACKDROP);
        // The overlap hides the seam that a canvas leaves between tiles.
        this.tiles[used++]
          .setTexture(theme.name)
          .setPosition(x, y)
          .setDisplaySize(width + 1, height + 1);
      }
    }
    for (const tile of this.tiles.splice(used)) tile.destroy();
    this.showIslands(state);
  }

  private showIslands({ theme, pasture, model, camera: { projection } }: ViewState): void {
    const { world } = model.stage;
    const soil = theme.islands ? pasture?.soil : undefined;
    const old = this.islands?.soil;
    if (old && (old.length !== soil?.length || old.some((value, cell) => value !== soil[cell]))) {
      this.islands?.image.destroy();
      this.host.textures.remove(ISLANDS);
      this.islands = undefined;
    }
    if (!soil || !pasture) return;
    if (!this.islands) {
      this.host.textures.addCanvas(ISLANDS, drawIslands(pasture, world));
      this.islands = {
        image: this.host.add.image(0, 0, ISLANDS).setDepth(Depth.ISLANDS),
        soil: soil.slice(),
      };
    }
    projection.project(world.width / 2, world.height / 2, 0);
    const scale = projection.scale * (1 + 2 * COAST);
    this.islands.image
      .setPosition(projection.x, projection.y)
      .setDisplaySize(world.width * scale, world.height * scale)
      .setRotation(-Math.atan2(projection.sinYaw, projection.cosYaw));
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

function tiling({ theme, camera, model, travel, now, reducedMotion }: ViewState, aspect: number): Tiling {
  const { projection } = camera;
  if (theme.backdrop === "land") {
    const size = Math.max(projection.width, projection.height) * 1.1;
    const pace = reducedMotion ? 0 : (LAND_PARALLAX * projection.height) / model.stage.world.height;
    const left = -projection.rightward(travel.x, travel.y) * pace;
    return { left, top: -projection.downward(travel.x, travel.y, 0) * pace, width: size, height: size };
  }
  if (theme.backdrop === "horizon") {
    const height = projection.height * 2.4;
    const top = clamp(projection.horizon - height * HORIZON, projection.height - height, 0);
    return {
      left: -panoramaShift(camera.yaw) * projection.height,
      top,
      width: projection.height * PANORAMA_HEIGHTS,
      height,
    };
  }
  const height = projection.height * 1.08;
  const width = height * aspect;
  const { world } = model.stage;
  const drift = reducedMotion ? 0 : now / DRIFT_MS;
  const left = -width * (drift + (projection.focus.x / world.width) * 0.1);
  return { left, top: (projection.height - height) * (projection.focus.y / world.height), width, height };
}
