import type Phaser from "phaser";
import { cssColour } from "../palette.ts";

export interface Label {
  slot: number;
  text: string;
  /** The middle of its top edge, in pixels. */
  x: number;
  y: number;
  rgb: number;
  mine: boolean;
}

/** More names than this would hide the flock. */
const MOST_LABELS = 40;
/** Setting text uploads a texture, so a crowd's changes are spread over frames. */
const REDRAWS_PER_FRAME = 3;
const DARK = "#0a0f24";

/** The names under avatars. Earlier labels win where they would overlap. */
export class Labels {
  private readonly texts = new Map<number, { text: Phaser.GameObjects.Text; look: string }>();
  private readonly scene: Phaser.Scene;

  constructor(scene: Phaser.Scene) {
    this.scene = scene;
  }

  show(labels: Label[], fontSize: number): void {
    const ratio = this.scene.cameras.main.zoom;
    const shown = labels.slice(0, MOST_LABELS);
    for (const [slot, { text }] of this.texts) {
      if (shown.some((label) => label.slot === slot)) continue;
      text.destroy();
      this.texts.delete(slot);
    }
    const placed: Phaser.GameObjects.Text[] = [];
    let redraws = REDRAWS_PER_FRAME;
    for (const label of shown) {
      const look = [label.text, label.rgb, label.mine, fontSize, ratio].join();
      if (this.texts.get(label.slot)?.look !== look && redraws-- > 0) {
        this.texts.get(label.slot)?.text.destroy();
        this.texts.set(label.slot, { text: this.create(label, fontSize, ratio), look });
      }
      const text = this.texts.get(label.slot)?.text;
      if (!text) continue;
      text.setPosition(label.x, label.y);
      text.setVisible(!placed.some((other) => overlap(text, other)));
      if (text.visible) placed.push(text);
    }
  }

  private create({ text, rgb, mine }: Label, fontSize: number, resolution: number): Phaser.GameObjects.Text {
    return this.scene.add
      .text(0, 0, text, {
        fontFamily: "system-ui, sans-serif",
        fontSize,
        fontStyle: mine ? "700" : "600",
        color: mine ? DARK : cssColour(rgb),
        backgroundColor: mine ? cssColour(rgb) : `${DARK}b0`,
        padding: { x: 6, y: 3 },
        resolution,
      })
      .setOrigin(0.5, 0)
      .setDepth(1);
  }
}

function overlap(a: Phaser.GameObjects.Text, b: Phaser.GameObjects.Text): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < a.height;
}
