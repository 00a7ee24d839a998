import type { Happening } from "../../../shared/protocol/readings.ts";
import { scatter, TURN } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { Scene } from "../scene.ts";
import type { Pen } from "./pen.ts";

const MOST_RIPPLES = 32;
const FEATHERS = 7;
/** Radii are shares of the screen's shorter side. */
const LOOKS = {
  arrive: { ms: 2000, radius: 0.24, rings: 3 },
  lead: { ms: 1400, radius: 0.15, rings: 2 },
  find: { ms: 2600, radius: 0.3, rings: 4 },
  catch: { ms: 900, radius: 0.07, rings: 1 },
};

/** Rings that spread from where something has happened, in the colour of whoever did it. */
export class Ripples {
  private ripples: (Happening & { since: number })[] = [];

  add(happenings: Happening[], now: number): void {
    this.ripples = [...this.ripples, ...happenings.map((one) => ({ ...one, since: now }))].slice(
      -MOST_RIPPLES,
    );
  }

  draw(pen: Pen, scene: Scene): void {
    const { lens } = pen;
    const { now, calm, theme } = scene;
    this.ripples = this.ripples.filter(({ kind, since }) => now - since < LOOKS[kind].ms);
    for (const { kind, slot, position, since } of this.ripples) {
      const look = LOOKS[kind];
      const age = Math.max(now - since, 0) / look.ms;
      const person = scene.people.get(slot);
      const rgb = person ? hueRgb(person.hue, 0.9, theme.lightness) : theme.ink;
      // Someone who is looking for their avatar needs the rings to stay on it.
      const followed = kind === "find" ? scene.avatars.position(slot) : undefined;
      const centre = followed ?? { x: position[0], y: position[1], z: position[2] ?? scene.level };
      const pixels = look.radius * Math.min(lens.width, lens.height);
      for (let ring = 0; ring < (calm ? 1 : look.rings); ring++) {
        const spread = calm ? 0.5 : 1 - (1 - Math.max(age - ring * 0.12, 0)) ** 3;
        pen.ring(centre, (pixels * spread) / lens.scale, { rgb, alpha: 1 - age, width: 3 - ring * 0.7 });
      }
      const middle = pen.pixel(centre);
      if (kind !== "catch" || calm || !middle) continue;
      pen.spot(Shape.GLOW, middle, pixels * 0.7, rgb, 0.8 * (1 - age) ** 2);
      for (let feather = 0; feather < FEATHERS; feather++) {
        const quirk = scatter(Math.floor(since) + feather);
        const angle = ((feather + quirk) / FEATHERS) * TURN;
        const flown = pixels * (0.5 + quirk * 0.7) * Math.sqrt(age);
        const [x, y] = [middle.x + Math.cos(angle) * flown, middle.y + Math.sin(angle) * flown];
        const [ux, uy] = [Math.cos(angle + age * 4) * 5, Math.sin(angle + age * 4) * 5];
        pen.painter.shape(Shape.DISC, x, y, ux, uy, -uy * 0.3, ux * 0.3, theme.plain, 1 - age);
      }
    }
  }
}
