import type Phaser from "phaser";
import type { Measure, PlacedLabel } from "../labels/layout.ts";
import { mixRgb } from "../maths.ts";
import { cssColour, hueRgb } from "../palette.ts";
import type { Theme } from "../themes.ts";
import { blankCanvas } from "./pixels.ts";
import { Depth } from "./quad-batch.ts";

/** Setting text uploads a texture, so a crowd's changes are spread over frames. */
const REDRAWS_PER_FRAME = 3;
const MOST_MEASURED = 500;
const FAMILY = "system-ui, sans-serif";
const DARK = "#0a0f24";

const weightOf = (bold: boolean): string => (bold ? "700" : "600");

/** The lettering of the labels. */
export class LabelTexts {
  private readonly texts = new Map<number, { text: Phaser.GameObjects.Text; look: string }>();
  private readonly widths = new Map<string, number>();
  private readonly ruler = blankCanvas(1, 1);
  private readonly scene: Phaser.Scene;

  constructor(scene: Phaser.Scene) {
    this.scene = scene;
  }

  readonly measure: Measure = ({ text, bold, fontSize }) => {
    const font = `${weightOf(bold)} ${fontSize}px ${FAMILY}`;
    let width = this.widths.get(font + text);
    if (width === undefined) {
      if (this.widths.size >= MOST_MEASURED) this.widths.clear();
      this.ruler.font = font;
      width = this.ruler.measureText(text).width;
      this.widths.set(font + text, width);
    }
    return { width: width + fontSize * (bold ? 1.4 : 0.4), height: fontSize * (bold ? 1.65 : 1.4) };
  };

  show(labels: PlacedLabel[], theme: Theme): void {
    const ratio = this.scene.cameras.main.zoom;
    for (const [slot, { text }] of this.texts) {
      if (labels.some((label) => label.slot === slot)) continue;
      text.destroy();
      this.texts.delete(slot);
    }
    let redraws = REDRAWS_PER_FRAME;
    for (const label of labels) {
      const look = [label.text, label.hue, label.bold, label.fontSize, ratio, theme.name].join();
      if (this.texts.get(label.slot)?.look !== look && redraws-- > 0) {
        this.texts.get(label.slot)?.text.destroy();
        this.texts.set(label.slot, { text: this.create(label, theme, ratio), look });
      }
      const shown = this.texts.get(label.slot);
      // Lettering that is out of date may not fit the place that it was given.
      shown?.text
        .setPosition(label.left + label.width / 2, label.top + label.height / 2)
        .setAlpha(shown.look === look ? label.opacity : 0);
    }
  }

  private create(
    { text, hue, bold, fontSize }: PlacedLabel,
    theme: Theme,
    resolution: number,
  ): Phaser.GameObjects.Text {
    const [rgb, halo] =
      theme.lightness > 0.5
        ? [mixRgb(hueRgb(hue), 0xffffff, 0.55), `${cssColour(theme.solid)}99`]
        : [hueRgb(hue, 0.7, 0.17), "#fff6ea80"];
    return this.scene.add
      .text(0, 0, text, {
        fontFamily: FAMILY,
        testString: "|ÁMgy",
        fontSize,
        fontStyle: weightOf(bold),
        color: bold ? DARK : cssColour(rgb),
        ...(!bold && { stroke: halo, strokeThickness: fontSize * 0.2 }),
        padding: { x: 2, y: 2 },
        resolution,
      })
      .setOrigin(0.5, 0.52)
      .setDepth(Depth.LABELS);
  }
}
