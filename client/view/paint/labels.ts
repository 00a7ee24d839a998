import type Phaser from "phaser";
import { clamp } from "../../../shared/maths.ts";
import { mixRgb } from "../maths.ts";
import { cssColour } from "../palette.ts";

export interface Label {
  slot: number;
  text: string;
  /** The middle of its top edge, in pixels. */
  x: number;
  y: number;
  rgb: number;
  /** Dark on its colour, rather than its colour on dark. */
  bold: boolean;
  /** 1 is the usual size. */
  size: number;
}

/** More names than this would hide the flock. */
const MOST_LABELS = 40;
/** Setting text uploads a texture, so a crowd's changes are spread over frames. */
const REDRAWS_PER_FRAME = 3;
const DARK = "#0a0f24";

/** The names under avatars. Earlier labels win where they would overlap, or name the same slot. */
export class Labels {
  private readonly texts = new Map<number, { text: Phaser.GameObjects.Text; look: string }>();
  private readonly scene: Phaser.Scene;

  constructor(scene: Phaser.Scene) {
    this.scene = scene;
  }

  show(labels: Label[], fontSize: number): void {
    const ratio = this.scene.cameras.main.zoom;
    const shown: Label[] = [];
    for (const label of labels)
      if (shown.length < MOST_LABELS && !shown.some(({ slot }) => slot === label.slot)) shown.push(label);
    const { width, height } = this.scene.game.canvas;
    for (const [slot, { text }] of this.texts) {
      if (shown.some((label) => label.slot === slot)) continue;
      text.destroy();
      this.texts.delete(slot);
    }
    const placed: Phaser.GameObjects.Text[] = [];
    let redraws = REDRAWS_PER_FRAME;
    for (const label of shown) {
      const look = [label.text, label.rgb, label.bold, label.size, fontSize, ratio].join();
      if (this.texts.get(label.slot)?.look !== look && redraws-- > 0) {
        this.texts.get(label.slot)?.text.destroy();
        this.texts.set(label.slot, { text: this.create(label, fontSize, ratio), look });
      }
      const text = this.texts.get(label.slot)?.text;
      if (!text) continue;
      const x = clamp(label.x, text.width / 2, width / ratio - text.width / 2);
      text.setPosition(x, Math.min(label.y, height / ratio - text.height));
      text.setVisible(!placed.some((other) => overlap(text, other)));
      if (text.visible) placed.push(text);
    }
  }

  private create(
    { text, rgb, bold, size }: Label,
    usual: number,
    resolution: number,
  ): Phaser.GameObjects.Text {
    const fontSize = Math.round(usual * size);
    return this.scene.add
      .text(0, 0, text, {
        fontFamily: "system-ui, sans-serif",
        testString: "|ÁMgy",
        fontSize,
        fontStyle: bold ? "700" : "600",
        color: bold ? DARK : cssColour(mixRgb(rgb, 0xffffff, 0.4)),
        ...(bold ? { backgroundColor: cssColour(rgb) } : { stroke: DARK, strokeThickness: fontSize * 0.28 }),
        padding: { x: Math.round(fontSize * 0.45), y: Math.round(fontSize * 0.22) },
        resolution,
      })
      .setOrigin(0.5, 0)
      .setDepth(1);
  }
}

function overlap(a: Phaser.GameObjects.Text, b: Phaser.GameObjects.Text): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && a.y < b.y + b.height && b.y < a.y + a.height;
}
