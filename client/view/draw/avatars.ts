import { AvatarTag, FIRST_AUTOMATIC_SLOT } from "../../../shared/codec/frame.ts";
import { clamp } from "../../../shared/maths.ts";
import type { ParticipantState } from "../../../shared/protocol/state.ts";
import type { Label } from "../paint/labels.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { Scene } from "../scene.ts";
import { Attitude, birdHalfSize } from "./birds.ts";
import type { Pen } from "./pen.ts";

const WHITE = 0xffffff;
/** Beyond this many avatars, the others' are drawn smaller and without a glow. */
const CROWD = 60;
const HAWK_HUE = 12;

type Pilot = Pick<ParticipantState, "slot" | "hue" | "connected">;
const SEATLESS = { name: "", role: "observer", connected: true, score: 0, followers: 0 } as const;

function avatarHalfSize(scene: Scene): number {
  const screen = Math.min(scene.camera.lens.width, scene.camera.lens.height);
  return Math.max(clamp(birdHalfSize(scene) * 2.6, screen / 36, screen / 22), 22);
}

/** Whoever has an avatar in the air, with or without a seat. This person is last, so as to be on top. */
function flyers(scene: Scene): ParticipantState[] {
  const { people, avatars, me } = scene;
  const found: ParticipantState[] = [];
  for (let slot = 0; slot < Math.min(avatars.bodies.count, FIRST_AUTOMATIC_SLOT); slot++) {
    if (!avatars.has(slot) || slot === me?.slot) continue;
    found.push(people.get(slot) ?? { ...SEATLESS, slot, hue: scene.hueOf(slot) });
  }
  return me && avatars.has(me.slot) ? [...found, me] : found;
}

export function drawAvatars(pen: Pen, scene: Scene): void {
  const people = flyers(scene);
  const half = avatarHalfSize(scene);
  for (let slot = FIRST_AUTOMATIC_SLOT; scene.avatars.has(slot); slot++)
    drawAvatar(pen, scene, { slot, hue: HAWK_HUE, connected: true }, half * 0.75, false);
  for (const person of people) {
    const mine = person === scene.me;
    const modest = !mine && people.length > CROWD;
    if (mine) drawMyMarks(pen, scene, person, half * 1.15);
    drawAvatar(pen, scene, person, half * (mine ? 1.15 : modest ? 0.6 : 1), !modest);
  }
}

/** The names of the avatars in sight, this person's first, each with its followers or catches. */
export function avatarLabels(scene: Scene): Label[] {
  const { lens } = scene.camera;
  const { x, y, z } = scene.avatars.bodies;
  const half = avatarHalfSize(scene);
  return flyers(scene)
    .reverse()
    .flatMap((person) => {
      const { slot, name } = person;
      if (!name || !lens.sees(x[slot], y[slot], z[slot], 0)) return [];
      const mine = person === scene.me;
      const number = person.role === "predator" ? person.score : person.followers;
      // The isolates keep a right-to-left name from swapping places with its number.
      const text = number > 0 ? `\u2068${name}\u2069 · ${number}` : name;
      const below = lens.y + half * (mine ? 1.5 : 1);
      return { slot, text, x: lens.x, y: below, rgb: hueRgb(person.hue), bold: mine, size: 1 };
    });
}

function drawAvatar(pen: Pen, scene: Scene, person: Pilot, half: number, glowing: boolean): void {
  const { lens, painter } = pen;
  const { slot } = person;
  const { avatars, theme } = scene;
  const { x, y, z, tag } = avatars.bodies;
  const rgb = hueRgb(person.hue);
  const mine = person === scene.me;
  const at = { x: x[slot], y: y[slot], z: z[slot] };
  if (glowing && lens.perspective > 0)
    pen.line(at, { ...at, z: scene.ground }, { rgb: theme.ink, alpha: 0.25, width: 1.5 }, 0);
  if (!lens.sees(at.x, at.y, at.z, half)) return;
  const hunts = tag[slot] === AvatarTag.predator;
  const size = half * clamp(lens.pixelsPerUnit / lens.scale, 0.7, 1.4);
  const spread = scene.calm ? 1 : 0.92 + 0.08 * Math.sin(scene.tick * (hunts ? 0.2 : 0.4) + slot);
  if (glowing) pen.spot(Shape.GLOW, lens, size * 1.7, rgb, mine ? 0.55 : 0.35);
  const attitude = new Attitude(0.85);
  attitude.face(lens, avatars, slot, avatars.bank[slot] * 0.4);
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
    attitude.paint(painter, shape, lens.x, lens.y, size, colour, alpha, spread);
}

/** My reach, where I am heading, a halo, and a pointer at the screen's edge when I am out of sight. */
function drawMyMarks(pen: Pen, scene: Scene, me: ParticipantState, half: number): void {
  const { lens } = pen;
  const { myAvatar: at, target, theme, model } = scene;
  if (!at || me.role === "observer") return;
  const rgb = hueRgb(me.hue, 0.9, theme.lightness);
  pen.ring(at, model.stage.avatars[me.role].reach, { rgb, alpha: 0.5, width: 1.5, dashed: true });
  if (target && Math.hypot(target.x - at.x, target.y - at.y) * lens.scale > half) {
    const goal = { ...target, z: at.z };
    pen.line(at, goal, { rgb, alpha: 0, width: 2 }, 0.6);
    pen.ring(goal, 7 / lens.scale, { rgb: theme.ink, alpha: 0.9, width: 2 });
  }
  if (lens.sees(at.x, at.y, at.z, 0)) {
    pen.spot(
      Shape.RING,
      lens,
      half * (1.12 + (scene.calm ? 0 : 0.05 * Math.sin(scene.now / 260))),
      WHITE,
      0.95,
    );
    return;
  }
  const edge = { x: clamp(lens.x, 28, lens.width - 28), y: clamp(lens.y, 28, lens.height - 28) };
  const scale = 22 / (Math.hypot(lens.x - edge.x, lens.y - edge.y) || 1);
  const tail = { x: edge.x - (lens.x - edge.x) * scale, y: edge.y - (lens.y - edge.y) * scale };
  pen.arrow(tail, edge, { rgb, alpha: 1, width: 6 });
}
