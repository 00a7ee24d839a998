import { AvatarTag, FIRST_AUTOMATIC_SLOT } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { ParticipantState } from "../../../shared/protocol/state.ts";
import type { Label } from "../paint/labels.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ViewState } from "../view-state.ts";
import { Attitude, birdHalfSize } from "./birds.ts";
import type { Pen } from "./pen.ts";

const WHITE = 0xffffff;
/** Beyond this many avatars, the others' are drawn smaller and without a glow. */
const CROWD = 60;
const HAWK_HUE = 12;

type Pilot = Pick<ParticipantState, "slot" | "hue" | "connected">;
const SEATLESS = { name: "", role: "observer", connected: true, score: 0, followers: 0 } as const;

function avatarHalfSize(state: ViewState): number {
  const screen = Math.min(state.camera.projection.width, state.camera.projection.height);
  return Math.max(clamp(birdHalfSize(state) * 2.6, screen / 36, screen / 22), 22);
}

/** Whoever has an avatar in the air, with or without a seat. This person is last, so as to be on top. */
function flyers(state: ViewState): ParticipantState[] {
  const { people, avatars, me } = state;
  const found: ParticipantState[] = [];
  for (let slot = 0; slot < Math.min(avatars.bodies.count, FIRST_AUTOMATIC_SLOT); slot++) {
    if (!avatars.has(slot) || slot === me?.slot) continue;
    found.push(people.get(slot) ?? { ...SEATLESS, slot, hue: state.hueOf(slot) });
  }
  return me && avatars.has(me.slot) ? [...found, me] : found;
}

export function drawAvatars(pen: Pen, state: ViewState): void {
  const people = flyers(state);
  const half = avatarHalfSize(state);
  for (let slot = FIRST_AUTOMATIC_SLOT; state.avatars.has(slot); slot++)
    drawAvatar(pen, state, { slot, hue: HAWK_HUE, connected: true }, half * 0.75, false);
  for (const person of people) {
    const mine = person === state.me;
    const modest = !mine && people.length > CROWD;
    if (mine) drawMyMarks(pen, state, person, half * 1.15);
    drawAvatar(pen, state, person, half * (mine ? 1.15 : modest ? 0.6 : 1), !modest);
  }
}

/** The names of the avatars in sight, this person's first, each with its followers or catches. */
export function avatarLabels(state: ViewState): Label[] {
  const { projection } = state.camera;
  const { x, y, z } = state.avatars.bodies;
  const half = avatarHalfSize(state);
  return flyers(state)
    .reverse()
    .flatMap((person) => {
      const { slot, name } = person;
      if (!name || !projection.sees(x[slot], y[slot], z[slot], 0)) return [];
      const mine = person === state.me;
      const number = person.role === "predator" ? person.score : person.followers;
      // The isolates keep a right-to-left name from swapping places with its number.
      const text = number > 0 ? `\u2068${name}\u2069 · ${number}` : name;
      const below = projection.y + half * (mine ? 1.5 : 1);
      return { slot, text, x: projection.x, y: below, rgb: hueRgb(person.hue), bold: mine, size: 1 };
    });
}

function drawAvatar(pen: Pen, state: ViewState, person: Pilot, half: number, glowing: boolean): void {
  const { projection, painter } = pen;
  const { slot } = person;
  const { avatars, theme } = state;
  const { x, y, z, tag } = avatars.bodies;
  const rgb = hueRgb(person.hue);
  const mine = person === state.me;
  const at = { x: x[slot], y: y[slot], z: z[slot] };
  if (glowing && projection.perspective > 0)
    pen.line(at, { ...at, z: state.ground }, { rgb: theme.ink, alpha: 0.25, width: 1.5 }, 0);
  if (!projection.sees(at.x, at.y, at.z, half)) return;
  const hunts = tag[slot] === AvatarTag.predator;
  const size = half * clamp(projection.pixelsPerUnit / projection.scale, 0.7, 1.4);
  const spread = state.reducedMotion ? 1 : 0.92 + 0.08 * Math.sin(state.tick * (hunts ? 0.2 : 0.4) + slot);
  if (glowing) pen.spot(Shape.GLOW, projection, size * 1.7, rgb, mine ? 0.55 : 0.35);
  const attitude = new Attitude(0.85);
  attitude.face(projection, avatars, slot, avatars.bank[slot] * 0.4);
  const layers = hunts
    ? [
        [Shape.PREDATOR_OUTLINE, rgb],
        [Shape.PREDATOR, theme.solid],
      ]
    : [
        [Shape.LEADER_OUTLINE, mine ? WHITE : theme.solid],
        [Shape.LEADER, rgb],
      ];
  const alpha = person.connected ? 1 : 0.45;
  for (const [shape, colour] of layers)
    attitude.paint(painter, shape, projection.x, projection.y, size, colour, alpha, spread);
}

/** My reach, where I am heading, a halo, and a pointer at the screen's edge when I am out of sight. */
function drawMyMarks(pen: Pen, state: ViewState, me: ParticipantState, half: number): void {
  const { projection } = pen;
  const { myAvatar: at, theme, model } = state;
  const { target } = state.steering;
  if (!at || me.role === "observer" || me.role === "bird") return;
  const rgb = hueRgb(me.hue, 0.9, theme.lightness);
  pen.ring(at, model.stage.avatars[me.role].reach, { rgb, alpha: 0.5, width: 1.5, dashed: true });
  if (target && Math.hypot(target.x - at.x, target.y - at.y) * projection.scale > half) {
    const goal = { ...target, z: at.z };
    pen.line(at, goal, { rgb, alpha: 0, width: 2 }, 0.6);
    pen.ring(goal, 7 / projection.scale, { rgb: theme.ink, alpha: 0.9, width: 2 });
  }
  if (projection.sees(at.x, at.y, at.z, 0)) {
    pen.spot(
      Shape.RING,
      projection,
      half * (1.12 + (state.reducedMotion ? 0 : 0.05 * Math.sin(state.now / 260))),
      WHITE,
      0.95,
    );
    return;
  }
  const edge = {
    x: clamp(projection.x, 28, projection.width - 28),
    y: clamp(projection.y, 28, projection.height - 28),
  };
  const scale = 22 / (Math.hypot(projection.x - edge.x, projection.y - edge.y) || 1);
  const tail = { x: edge.x - (projection.x - edge.x) * scale, y: edge.y - (projection.y - edge.y) * scale };
  pen.arrow(tail, edge, { rgb, alpha: 1, width: 6 });
}
