import { HALF_SPAN, upwashAt } from "../../../shared/analysis/upwash.ts";
import { TURN } from "../maths.ts";
import * as landforms from "./landforms.ts";
import { canvasOf } from "./pixels.ts";
import { LEADER, PREDATOR } from "./silhouettes.ts";

/** Shapes 0 to WING_POSES - 1 are one wingbeat, starting from a glide. */
export const WING_POSES = 10;
/** How much of its shape's half-width a gliding bird's wing reaches. */
export const WING_REACH = 0.88;

export const Shape = {
  GOOSE: WING_POSES,
  LEADER: WING_POSES * 2,
  LEADER_OUTLINE: WING_POSES * 2 + 1,
  PREDATOR: WING_POSES * 2 + 2,
  PREDATOR_OUTLINE: WING_POSES * 2 + 3,
  DISC: WING_POSES * 2 + 4,
  RING: WING_POSES * 2 + 5,
  ARROWHEAD: WING_POSES * 2 + 6,
  GLOW: WING_POSES * 2 + 7,
  HOOP: WING_POSES * 2 + 8,
  BALLOON: WING_POSES * 2 + 9,
  BALLOON_OUTLINE: WING_POSES * 2 + 10,
  BALLOON_GORES: WING_POSES * 2 + 11,
  BOULDER: WING_POSES * 2 + 12,
  BOULDER_FACES: WING_POSES * 2 + 13,
  STACK: WING_POSES * 2 + 14,
  STACK_FACES: WING_POSES * 2 + 15,
  CRAG: WING_POSES * 2 + 16,
  CRAG_FACES: WING_POSES * 2 + 17,
  REFLECTION: WING_POSES * 2 + 18,
  UPWASH: WING_POSES * 2 + 19,
  DOWNWASH: WING_POSES * 2 + 20,
} as const;

/** The shapes that are stroked, and how thickly. */
const STROKES: Record<number, number | undefined> = {
  [Shape.LEADER_OUTLINE]: 0.13,
  [Shape.PREDATOR_OUTLINE]: 0.13,
  [Shape.BALLOON_OUTLINE]: 0.11,
  [Shape.RING]: 0.07,
  [Shape.HOOP]: 0.15,
};
/** The shapes that fade, with their opacity in hexadecimal at the top and at the bottom. */
const FADES: Record<number, [string, string] | undefined> = {
  [Shape.BALLOON_GORES]: ["50", "ff"],
  [Shape.REFLECTION]: ["00", "ff"],
};

/** How far from its bird the picture of the air reaches, in world units. */
export const AIR_REACH = HALF_SPAN * 3.6;

/** Each shape is drawn within -1 to 1 and faces along x. This much of that is a disc's radius. */
export const DISC_RADIUS = 0.88;

/** A path and its mirror image across the x axis. */
function mirrored(half: string): Path2D {
  const path = new Path2D(half);
  path.addPath(new Path2D(half), { d: -1 });
  return path;
}

/** The wingtip's reach and its sweep forwards, part of the way through a beat. */
function wingtip(pose: number): { reach: number; sweep: number } {
  const phase = (pose / WING_POSES) * TURN;
  return {
    reach: WING_REACH * (0.76 + 0.24 * Math.cos(phase)),
    sweep: 0.13 * Math.sin(phase) + 0.03 * (1 - Math.cos(phase)),
  };
}

function swallow(pose: number): Path2D {
  const { reach, sweep } = wingtip(pose);
  return mirrored(`M.66 0 Q.54 .12 .36 .125
    C${0.5 + sweep} ${reach * 0.45} ${0.2 + sweep} ${reach * 0.8} ${sweep - 0.3} ${reach}
    Q${sweep - 0.02} ${reach * 0.5} -.07 .14 L-.36 .07 L-.84 .21 L-.58 0Z`);
}

function goose(pose: number): Path2D {
  const { reach: full, sweep: swing } = wingtip(pose);
  const reach = (full + WING_REACH) / 2;
  const sweep = swing / 2;
  const feathers = [0.9, 0.78, 0.65, 0.52, 0.38, 0.25].map((share) => {
    const back = sweep * share - 0.15 + Math.sin(share * Math.PI) * 0.03;
    return `Q${back - 0.04} ${reach * (share + 0.05)} ${back} ${reach * share}`;
  });
  return mirrored(`M.7 0 L.62 .022 Q.57 .058 .5 .034 Q.3 .026 .2 .07 L.14 .1
    Q${0.15 + sweep} ${reach * 0.25} ${0.21 + sweep} ${reach * 0.42}
    Q${0.17 + sweep} ${reach * 0.75} ${sweep - 0.17} ${reach} ${feathers.join(" ")}
    L-.17 .1 L-.34 .07 L-.46 .085 Q-.52 .05 -.53 0Z`);
}

function circle(radius: number): string {
  return `M${radius} 0 A${radius} ${radius} 0 0 0 ${-radius} 0 A${radius} ${radius} 0 0 0 ${radius} 0Z`;
}

/** Gives a function that draws any shape in a colour, through the context's present transform. */
export function createShapeDrawer(
  context: CanvasRenderingContext2D,
): (shape: number, colour: string) => void {
  const poses = Array.from({ length: WING_POSES }, (_, pose) => pose);
  const paths = [
    ...poses.map(swallow),
    ...poses.map(goose),
    ...[LEADER, LEADER, PREDATOR, PREDATOR].map(mirrored),
    ...[circle(DISC_RADIUS), circle(DISC_RADIUS - 0.035)].map((path) => new Path2D(path)),
    mirrored("M.85 0 L-.7 .7 L-.35 0Z"),
    ...[
      circle(0.95),
      circle(DISC_RADIUS - 0.075),
      landforms.BALLOON,
      landforms.BALLOON,
      landforms.BALLOON_GORES,
      landforms.BOULDER,
      landforms.BOULDER_FACES.join(" "),
      landforms.STACK,
      landforms.STACK_FACES,
      landforms.CRAG,
      landforms.CRAG_FACES,
      landforms.STACK,
    ].map((path) => new Path2D(path)),
  ];
  const brightest = new Path2D(landforms.BOULDER_FACES[0]);
  const air = new Map<string, HTMLCanvasElement>();
  return (shape, colour) => {
    if (shape >= Shape.UPWASH) {
      const picture = air.get(shape + colour) ?? airPicture(shape === Shape.UPWASH ? 1 : -1, colour);
      air.set(shape + colour, picture);
      context.drawImage(picture, -1, -1, 2, 2);
      return;
    }

    context.fillStyle = fillOf(context, shape, colour);
    if (shape !== Shape.RING && shape !== Shape.HOOP) context.fill(paths[shape]);
    if (shape === Shape.BOULDER_FACES) context.fill(brightest);
    const stroke = STROKES[shape];
    if (!stroke) return;
    context.strokeStyle = colour;
    context.lineJoin = "round";
    context.lineWidth = stroke;
    context.stroke(paths[shape]);
  };
}

/** The rising air about a bird, or with a `sign` of -1 the sinking. */
function airPicture(sign: number, colour: string): HTMLCanvasElement {
  const size = 128;
  const rgb = Number.parseInt(colour.slice(1), 16);
  const offset = (pixel: number): number => (1 - (2 * pixel + 1) / size) * AIR_REACH;
  return canvasOf(
    size,
    size,
    (x, y) => (rgb << 8) | (Math.max(sign * upwashAt(offset(y), offset(x)), 0) * 255),
  );
}

function fillOf(context: CanvasRenderingContext2D, shape: number, colour: string): string | CanvasGradient {
  if (shape === Shape.GLOW) return glow(context, colour);
  const fade = FADES[shape];
  if (!fade) return shape === Shape.BOULDER_FACES ? `${colour}80` : colour;
  const gradient = context.createLinearGradient(0, -0.8, 0, 0.8);
  for (const [stop, alpha] of fade.entries()) gradient.addColorStop(stop, colour + alpha);
  return gradient;
}

function glow(context: CanvasRenderingContext2D, colour: string): CanvasGradient {
  const gradient = context.createRadialGradient(0, 0, 0, 0, 0, 0.95);
  ["ff", "c8", "78", "36", "10", "00"].forEach((alpha, stop) => {
    gradient.addColorStop(stop / 5, colour + alpha);
  });
  return gradient;
}
