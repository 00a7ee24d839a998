import type { Happening } from "../../../shared/protocol/readings.ts";
import type { Point3 } from "../camera/projection.ts";
import { type Label, mostLabels } from "../labels/layout.ts";
import { labelFor } from "../labels/names.ts";
import { ramp, scatter, TURN } from "../maths.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import { isFalcon } from "./avatars.ts";
import type { Pen } from "./pen.ts";

const MOST_RIPPLES = 32;
const FEATHERS = 7;
/** Radii are shares of the screen's shorter side. `name` is how many times larger its owner's is shown. */
const LOOKS = {
  arrive: { ms: 2600, radius: 0.26, rings: 3, name: 1.2 },
  lead: { ms: 1800, radius: 0.18, rings: 2, name: 0 },
  find: { ms: 3600, radius: 0.42, rings: 3, name: 2.4 },
  catch: { ms: 900, radius: 0.07, rings: 1, name: 0 },
};
/** Each ring closes in this many times on someone who is looking for their avatar. */
const HOMINGS = 3;
const HALO = 0.07;
const NEWS = 0.6;

interface Ripple extends Happening {
  since: number;
}

/** Someone who is looking for their avatar, has just been named or was caught needs the rings to stay on it. */
function centreOf({ kind, slot, position, prey }: Ripple, state: ViewState): Point3 {
  const caught = prey !== undefined && prey === state.me?.slot;
  const followed = caught ? state.myAvatar : LOOKS[kind].name ? state.avatars.position(slot) : undefined;
  return followed ?? { x: position[0], y: position[1], z: position[2] ?? state.level };
}

/** From 0 to 1. A ripple is in full if it is about this person, or somebody asked for it on a shared screen. */
function strengthOf({ kind, slot, prey }: Ripple, { me, people, prominence }: ViewState): number {
  if (me ? slot === me.slot || prey === me.slot : kind === "find") return 1;
  return Math.min(prominence.avatars, kind === "catch" ? 1 : Math.sqrt(6 / people.size)) * (me ? 0.7 : 1);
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
    const labels = [...this.ripples].reverse().flatMap((ripple): Label[] => {
      const { slot, kind } = ripple;
      const strength = strengthOf(ripple, state);
      const person = state.people.get(slot);
      const { name } = LOOKS[kind];
      // On a person's own page, a crowd's arrivals are no news.
      if (!person || !name || (state.me && strength < NEWS)) return [];
      const label = labelFor(state, person, centreOf(ripple, state), true, 1 + (name - 1) * strength);
      if (!label || kind !== "find") return label ? [label] : [];
      return [{ ...label, clearance: Math.min(projection.width, projection.height) * HALO * 1.1 }];
    });
    // Those who asked to be found come before those who have only arrived.
    return labels.sort((a, b) => b.fontSize - a.fontSize).slice(0, mostLabels(projection) / 3);
  }

  draw(pen: Pen, state: ViewState): void {
    const { now, reducedMotion, theme } = state;
    const screen = Math.min(pen.projection.width, pen.projection.height);
    this.ripples = this.ripples.filter(
      // A wild falcon's catches are no news, unless its prey is somebody's bird.
      ({ kind, since, slot, prey }) =>
        now - since < LOOKS[kind].ms && (prey !== undefined || !isFalcon(state, slot)),
    );
    for (const ripple of this.ripples) {
      const { kind, slot, since } = ripple;
      const look = LOOKS[kind];
      const age = Math.max(now - since, 0) / look.ms;
      const rgb = hueRgb(state.hueOf(slot), 0.9, theme.lightness);
      const centre = centreOf(ripple, state);
      if (state.visibility(centre.x, centre.y, centre.z, screen) === 0) continue;
      const middle = { x: pen.projection.x, y: pen.projection.y };
      const strength = strengthOf(ripple, state);
      const pixels = look.radius * screen * (0.15 + 0.85 * strength);
      const width = Math.max((screen / 260) * strength, 1 + 1.5 * strength);
      if (kind === "find") {
        const alpha = (1 - ramp(age, 0.85, 1)) * strength;
        pen.spot(Shape.GLOW, middle, pixels * 0.6, rgb, 0.6 * alpha);
        pen.circle(middle, screen * HALO, { rgb: theme.ink, alpha, width: width * 1.2 });
        for (let ring = 0; ring < look.rings; ring++) {
          const left = 1 - (((reducedMotion ? 0.05 : age * HOMINGS) + ring / look.rings) % 1);
          const radius = screen * HALO + pixels * left ** 2;
          pen.circle(middle, radius, { rgb, alpha: alpha * ramp(left, 1, 0.7), width: width * 1.8 });
        }
        continue;
      }
      pen.spot(Shape.GLOW, middle, pixels * 0.7, rgb, 0.6 * strength * (1 - age) ** 2);
      for (let ring = 0; ring < (reducedMotion ? 1 : look.rings * strength); ring++) {
        const spread = reducedMotion ? 0.5 : 1 - (1 - Math.max(age - ring * 0.12, 0)) ** 3;
        pen.circle(middle, pixels * spread, {
          rgb,
          alpha: (1 - age) * strength,
          width: width * (1 - ring * 0.25),
        });
      }
      if (kind !== "catch" || reducedMotion) continue;
      for (let feather = 0; feather < FEATHERS * strength; feather++) {
        const quirk = scatter(Math.floor(since) + feather);
        const angle = ((feather + quirk) / Math.ceil(FEATHERS * strength)) * TURN;
        const flown = pixels * (0.5 + quirk * 0.7) * Math.sqrt(age);
        const [x, y] = [middle.x + Math.cos(angle) * flown, middle.y + Math.sin(angle) * flown];
        const [ux, uy] = [Math.cos(angle + age * 4) * width * 1.7, Math.sin(angle + age * 4) * width * 1.7];
        pen.painter.shape(Shape.DISC, x, y, ux, uy, -uy * 0.3, ux * 0.3, theme.plain, 1 - age);
      }
    }
  }
}
