import type { Happening } from "../../../shared/protocol/readings.ts";
import type { Point3 } from "../camera/projection.ts";
import { ramp, scatter, TURN } from "../maths.ts";
import type { Label } from "../paint/labels.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const MOST_RIPPLES = 32;
const FEATHERS = 7;
/** Radii are shares of the screen's shorter side. `name` is how many times larger its owner's is shown. */
const LOOKS = {
  arrive: { ms: 2600, radius: 0.26, rings: 3, name: 1.4 },
  lead: { ms: 1800, radius: 0.18, rings: 2, name: 0 },
  find: { ms: 3600, radius: 0.42, rings: 3, name: 2.4 },
  catch: { ms: 900, radius: 0.07, rings: 1, name: 0 },
};
/** Each ring closes in this many times on someone who is looking for their avatar. */
const HOMINGS = 3;
const HALO = 0.07;

interface Ripple extends Happening {
  since: number;
}

/** Someone who is looking for their avatar, or has just been named, needs the rings to stay on it. */
function centreOf({ kind, slot, position }: Ripple, state: ViewState): Point3 {
  const followed = LOOKS[kind].name ? state.avatars.position(slot) : undefined;
  return followed ?? { x: position[0], y: position[1], z: position[2] ?? state.level };
}

/** Rings about where something has happened, in the colour of whoever did it. */
export class Ripples {
  private ripples: Ripple[] = [];

  add(happenings: Happening[], now: number): void {
    const added = happenings.map((one) => ({ ...one, since: now }));
    // One ripple of a kind for each person keeps a run of catches from crowding out somebody's name.
    const replaced = (old: Ripple): boolean =>
      old.kind !== "catch" && added.some(({ kind, slot }) => kind === old.kind && slot === old.slot);
    const all = [...this.ripples.filter((old) => !replaced(old)), ...added];
    this.ripples = [true, false].flatMap((catches) =>
      all.filter(({ kind }) => (kind === "catch") === catches).slice(-MOST_RIPPLES),
    );
  }

  /** The names of those who have just come or are looking for themselves, the newest first. */
  labels(state: ViewState): Label[] {
    const { projection } = state.camera;
    return [...this.ripples].reverse().flatMap((ripple) => {
      const { slot, kind } = ripple;
      const person = state.people.get(slot);
      const { x, y, z } = centreOf(ripple, state);
      if (!person?.name || !LOOKS[kind].name || !projection.sees(x, y, z, 0)) return [];
      const below = projection.y + Math.min(projection.width, projection.height) * HALO * 1.1;
      const rgb = hueRgb(person.hue);
      return { slot, text: person.name, x: projection.x, y: below, rgb, bold: true, size: LOOKS[kind].name };
    });
  }

  draw(pen: Pen, state: ViewState): void {
    const { now, reducedMotion, theme } = state;
    const screen = Math.min(pen.projection.width, pen.projection.height);
    this.ripples = this.ripples.filter(({ kind, since }) => now - since < LOOKS[kind].ms);
    for (const ripple of this.ripples) {
      const { kind, slot, since } = ripple;
      const look = LOOKS[kind];
      const age = Math.max(now - since, 0) / look.ms;
      const rgb = hueRgb(state.hueOf(slot), 0.9, theme.lightness);
      const middle = pen.pixel(centreOf(ripple, state));
      if (!middle) continue;
      const pixels = look.radius * screen;
      const width = Math.max(screen / 220, 3);
      if (kind === "find") {
        const alpha = 1 - ramp(age, 0.85, 1);
        pen.spot(Shape.GLOW, middle, pixels * 0.6, rgb, 0.6 * alpha);
        pen.circle(middle, screen * HALO, { rgb: theme.ink, alpha, width: width * 1.2 });
        for (let ring = 0; ring < look.rings; ring++) {
          const left = 1 - (((reducedMotion ? 0.05 : age * HOMINGS) + ring / look.rings) % 1);
          const radius = screen * HALO + pixels * left ** 2;
          pen.circle(middle, radius, { rgb, alpha: alpha * ramp(left, 1, 0.7), width: width * 1.8 });
        }
        continue;
      }
      pen.spot(Shape.GLOW, middle, pixels * 0.7, rgb, 0.7 * (1 - age) ** 2);
      for (let ring = 0; ring < (reducedMotion ? 1 : look.rings); ring++) {
        const spread = reducedMotion ? 0.5 : 1 - (1 - Math.max(age - ring * 0.12, 0)) ** 3;
        pen.circle(middle, pixels * spread, { rgb, alpha: 1 - age, width: width * (1 - ring * 0.25) });
      }
      if (kind !== "catch" || reducedMotion) continue;
      for (let feather = 0; feather < FEATHERS; feather++) {
        const quirk = scatter(Math.floor(since) + feather);
        const angle = ((feather + quirk) / FEATHERS) * TURN;
        const flown = pixels * (0.5 + quirk * 0.7) * Math.sqrt(age);
        const [x, y] = [middle.x + Math.cos(angle) * flown, middle.y + Math.sin(angle) * flown];
        const [ux, uy] = [Math.cos(angle + age * 4) * width * 1.7, Math.sin(angle + age * 4) * width * 1.7];
        pen.painter.shape(Shape.DISC, x, y, ux, uy, -uy * 0.3, ux * 0.3, theme.plain, 1 - age);
      }
    }
  }
}
