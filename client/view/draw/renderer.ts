import type { Tools } from "../input/tools.ts";
import { Trails } from "../motion/trails.ts";
import type { Painter } from "../paint/painter.ts";
import type { ViewState } from "../view-state.ts";
import { drawAvatars } from "./avatars.ts";
import { birdColours } from "./bird-colours.ts";
import { drawBirds, drawShadows, drawTrails } from "./birds.ts";
import { drawPulls, drawVision, drawWatched } from "./inspection.ts";
import { drawHandles, drawObstacles } from "./obstacles.ts";
import { Pen } from "./pen.ts";
import { Ripples } from "./ripples.ts";
import { drawScenery } from "./scenery.ts";
import { Terrain } from "./terrain.ts";
import { drawUpwash } from "./upwash.ts";

/** The trails of a larger flock would merge into fog. */
const MOST_TRAILS = 4000;

/** Draws the view from back to front. */
export class Renderer {
  readonly ripples = new Ripples();
  private readonly terrain = new Terrain();
  private readonly trails = new Trails();
  private readonly state: ViewState;
  private readonly tools: Tools;

  constructor(state: ViewState, tools: Tools) {
    this.state = state;
    this.tools = tools;
  }

  draw(painter: Painter, decoration: boolean): void {
    const { state, tools, trails } = this;
    const {
      stage: { world, display },
      inspection,
    } = state.model;
    const { bodies } = state.birds;
    const pen = new Pen(painter, state.camera.projection);
    const rgbOf = birdColours(state);
    drawScenery(pen, state, decoration);
    this.terrain.draw(pen, state);
    if (decoration && world.depth) drawShadows(pen, state);
    if (decoration && !state.reducedMotion && state.theme.trailOpacity > 0 && bodies.count <= MOST_TRAILS) {
      trails.follow(bodies, state.tick, world);
      drawTrails(pen, state, trails, rgbOf);
    }
    if (display?.upwash) drawUpwash(pen, state);
    drawObstacles(pen, state, tools);
    drawWatched(pen, state);
    if (inspection) drawVision(pen, state, inspection);
    drawBirds(pen, state, rgbOf);
    this.ripples.draw(pen, state);
    drawAvatars(pen, state);
    if (inspection) drawPulls(pen, state, inspection);
    drawHandles(pen, state, tools);
  }
}
