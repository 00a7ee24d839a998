import type { Tools } from "../input/tools.ts";
import { mixRgb, ramp } from "../maths.ts";
import { BALLOON_RADIUS } from "../paint/landforms.ts";
import { Shape } from "../paint/shapes.ts";
import { hueRgb } from "../palette.ts";
import type { ShownObstacle } from "../shown-obstacles.ts";
import type { ViewState } from "../view-state.ts";
import type { Pen } from "./pen.ts";

const WHITE = 0xffffff;
const FLAME = 0xffc27a;
const STONE = 0x56605e;
/** Below this radius in pixels, detail would only be noise. */
const TINY = 4.5;

/** How one obstacle is to be drawn. */
interface Look {
  /** Its owner's colour. */
  rgb: number;
  /** From 0, lost in the haze, to 1. */
  prominence: number;
  mine: boolean;
  opacity: number;
}

const SHAPES = { clouds: drawBalloon, land: drawBoulder, horizon: drawStack };

/** Obstacles are balloons in a sky, boulders on the land, and stacks of rock in the water of a 3D world. */
export function drawObstacles(pen: Pen, state: ViewState, tools: Tools): void {
  const { model, theme, sight, obstacles } = state;
  const { cosYaw, sinYaw, perspective } = pen.projection;
  const draw = SHAPES[theme.backdrop];
  const colours = new Map<string, number>();
  const drawOne = (obstacle: ShownObstacle, mine: boolean): void => {
    const { x, y, radius, owner, fresh } = obstacle;
    const opacity = sight ? sight.opacity(x, y, sight.eye.z, radius) : 1;
    if (opacity === 0) return;
    let rgb = colours.get(owner);
    if (rgb === undefined) {
      const person = model.participants[owner];
      rgb = person ? hueRgb(person.hue) : theme.cloudLight;
      colours.set(owner, rgb);
    }
    const usual = state.prominence.obstacles;
    draw(pen, state, sight ? { ...obstacle, x: sight.nearest.x, y: sight.nearest.y } : obstacle, {
      rgb,
      // One that has just been placed stands out for a moment, so that its owner finds it on a shared screen.
      prominence: mine || !owner || sight ? 1 : usual + (1 - usual) * fresh * Math.min(usual * 2, 1),
      mine,
      opacity,
    });
  };
  if (perspective) obstacles.all.sort((a, b) => (a.y - b.y) * cosYaw - (a.x - b.x) * sinYaw);
  const isMine = ({ owner }: ShownObstacle): boolean => owner !== "" && owner === model.me;
  for (const obstacle of obstacles.all) if (!isMine(obstacle)) drawOne(obstacle, false);
  for (const obstacle of obstacles.all.filter(isMine)) {
    const { x, y } = tools.shown(obstacle.id);
    drawOne({ ...obstacle, x, y }, true);
  }
}

function drawBalloon(pen: Pen, { theme }: ViewState, obstacle: ShownObstacle, look: Look): void {
  const { projection, painter } = pen;
  const { rgb, prominence, mine, opacity } = look;
  const radius = obstacle.radius * projection.scale;
  if (!projection.sees(obstacle.x, obstacle.y, 0, radius * 1.6)) return;
  const { x, y } = projection;
  const dark = theme.lightness > 0.5;
  const cloth = mixRgb(
    dark ? mixRgb(theme.mist, theme.cloudLight, 0.22) : mixRgb(theme.cloudShade, theme.solid, 0.2),
    rgb,
    0.24 * prominence,
  );
  const half = (radius * 0.92) / BALLOON_RADIUS;
  const paint = (shape: number, colour: number, alpha: number): void =>
    painter.shape(shape, x, y + radius * 0.16, half, 0, 0, half, colour, alpha * opacity);
  if (mine) paint(Shape.BALLOON_OUTLINE, dark ? WHITE : theme.solid, 0.95);
  paint(Shape.BALLOON, mine ? rgb : cloth, mine ? 1 : Math.min(0.04 + 1.15 * prominence, 0.72));
  if (radius < TINY && !mine) return;
  if (mine) paint(Shape.BALLOON_GORES, theme.solid, 0.45);
  else paint(Shape.BALLOON_GORES, mixRgb(theme.cloudLight, rgb, 0.45 * prominence), 0.5 * prominence ** 0.7);
  if (dark && prominence > 0.4)
    pen.spot(
      Shape.GLOW,
      { x, y: y + radius * 0.95 },
      radius * 0.5,
      FLAME,
      ramp(prominence, 0.4, 1) * 0.6 * opacity,
    );
}

function drawBoulder(pen: Pen, { theme }: ViewState, obstacle: ShownObstacle, look: Look): void {
  const { projection, painter } = pen;
  const { rgb, prominence, mine, opacity } = look;
  const radius = obstacle.radius * projection.scale * 1.1;
  if (!projection.sees(obstacle.x, obstacle.y, 0, radius * 1.4)) return;
  const { x, y } = projection;
  // All are lit from one side, so they turn only a little.
  const [ux, uy] = [
    Math.cos(obstacle.quirk * 1.6 - 0.8) * radius,
    Math.sin(obstacle.quirk * 1.6 - 0.8) * radius,
  ];
  const alpha = (0.3 + 0.7 * prominence) * opacity;
  const stone = mine ? rgb : mixRgb(mixRgb(STONE, theme.solid, 0.35), rgb, 0.06 * prominence);
  if (radius > TINY)
    pen.spot(Shape.GLOW, { x: x + radius * 0.2, y: y + radius * 0.25 }, radius * 1.5, theme.solid, alpha);
  if (mine) painter.shape(Shape.BOULDER, x, y, ux * 1.14, uy * 1.14, -uy * 1.14, ux * 1.14, WHITE, alpha);
  painter.shape(Shape.BOULDER, x, y, ux, uy, -uy, ux, stone, alpha);
  if (radius > TINY) painter.shape(Shape.BOULDER_FACES, x, y, ux, uy, -uy, ux, WHITE, 0.2 * alpha);
}

/**
 * An obstacle stops birds at every height, but many stacks of that height would hide the sky.
 * So people's are the lower the more there are, and carry a lamp in their owner's colour.
 */
function drawStack(pen: Pen, state: ViewState, obstacle: ShownObstacle, look: Look): void {
  const { projection, painter } = pen;
  const { theme, ground, level, model, sight } = state;
  const { rgb, prominence, mine, opacity } = look;
  const { x, y, quirk, owner } = obstacle;
  const whole = (model.stage.world.depth ?? 0) - ground;
  const steepness = 0.25 + prominence * (1.2 + 5 * quirk ** 3) + prominence ** 2 * 1.2 * (1 - quirk);
  const low = Math.min(obstacle.radius * steepness, whole);
  const top = pen.pixel({ x, y, z: ground + (owner && !sight ? low : whole * (0.86 + 0.14 * quirk)) });
  const foot = pen.pixel({ x, y, z: ground });
  if (top && foot) {
    const radius = obstacle.radius * projection.pixelsPerUnit;
    const near = ramp(projection.pixelsPerUnit / projection.scale, 0.6, 1.6);
    const haze = 0.62 - 0.34 * near + 0.24 * (1 - prominence);
    const rock = mixRgb(mixRgb(theme.solid, theme.mist, haze), rgb, mine ? 0.45 : 0);
    const alpha = opacity * Math.min(0.05 + prominence * 2.4, 1);
    const across = radius * 1.25 * ((quirk * 64) % 2 < 1 ? 1 : -1);
    const [vx, vy] = [(foot.x - top.x) / 2, (foot.y - top.y) / 2];
    const shape = (quirk * 16) % 2 < 1 ? Shape.STACK : Shape.CRAG;
    if (radius > TINY) {
      painter.shape(
        Shape.REFLECTION,
        foot.x,
        foot.y + vy * 0.5,
        across,
        0,
        0,
        -vy * 0.62,
        rock,
        alpha * 0.55,
      );
      pen.spot(Shape.DISC, foot, radius * 1.12, rock, alpha, Math.max(projection.sinPitch * 0.8, 0.07));
    }
    painter.shape(shape, foot.x - vx * 0.92, foot.y - vy * 0.92, across, 0, vx, vy, rock, alpha);
    if (radius > TINY * 2) {
      const light = 0.2 * prominence * opacity;
      painter.shape(
        shape + 1,
        foot.x - vx * 0.92,
        foot.y - vy * 0.92,
        across,
        0,
        vx,
        vy,
        theme.cloudLight,
        light,
      );
    }
    if (owner && prominence > 0.36) {
      const lamp = { x: foot.x - vx * 1.86, y: foot.y - vy * 1.86 };
      const [size, lit] = [
        Math.min(radius * 0.2, 2 + 2.5 * prominence),
        ramp(prominence, 0.36, 0.7) * opacity,
      ];
      pen.spot(Shape.GLOW, lamp, size * 4.5, rgb, lit * 0.8);
      pen.spot(Shape.DISC, lamp, size, mixRgb(rgb, WHITE, 0.45), lit);
    }
  }
  if (!mine || sight) return;
  // It is grabbed at the height of the flock.
  const centre = { x, y, z: level };
  pen.line({ x, y, z: ground + low }, centre, { rgb, alpha: 0.9, width: 2 });
  pen.fan(centre, obstacle.radius, rgb, 0.95, 0.6);
  pen.ring(centre, obstacle.radius, { rgb: WHITE, alpha: 1, width: 2 });
}
