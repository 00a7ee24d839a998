import type { Tools } from "../input/tools.ts";
import { BirdGrid } from "../labels/bird-grid.ts";
import { LabelLayout, type Measure, type PlacedLabel } from "../labels/layout.ts";
import { Names } from "../labels/names.ts";
import { Trails } from "../motion/trails.ts";
import type { Painter } from "../paint/painter.ts";
import type { ViewState } from "../view-state.ts";
import { drawAvatarMarks, drawAvatars } from "./avatars.ts";
import { birdColours } from "./bird-colours.ts";
import { drawBirds, drawShadows, drawTrails, flocksOf } from "./birds.ts";
import { drawHandles } from "./handles.ts";
import { drawPulls, drawVision, drawWatched, RulesArrow } from "./inspection.ts";
import { drawLabelPlates } from "./label-plates.ts";
import { drawObstacles } from "./obstacles.ts";
import { Pen } from "./pen.ts";
import { Pointers } from "./pointers.ts";
import { Ripples } from "./ripples.ts";
import { drawScenery } from "./scenery.ts";
import { Terrain } from "./terrain.ts";
import { drawUpwash } from "./upwash.ts";
import { drawVeil } from "./veil.ts";
import { drawWaypoint } from "./waypoint.ts";

/** The trails of a larger flock would merge into fog. */
const MOST_TRAILS = 4000;

/** Draws the view from back to front. The labels' lettering goes between its two layers, under the birds. */
export class Renderer {
  readonly ripples = new Ripples();
  private readonly terrain = new Terrain();
  /** Of the flock, and of people's birds. */
  private readonly trails = [new Trails(), new Trails()];
  private readonly pointers = new Pointers();
  private readonly rulesArrow = new RulesArrow();
  private readonly names = new Names();
  private readonly grid = new BirdGrid();
  private readonly layout: LabelLayout;
  private readonly state: ViewState;
  private readonly tools: Tools;

  constructor(state: ViewState, tools: Tools) {
    this.state = state;
    this.tools = tools;
    this.layout = new LabelLayout(this.grid, state.camera.projection);
  }

  arrangeLabels(measure: Measure): PlacedLabel[] {
    const { state, layout } = this;
    const names = this.names.labels(state);
    const mine = names.filter(({ bold }) => bold);
    const labels = [...mine, ...this.ripples.labels(state), ...names];
    if (labels.length > 0) this.grid.count(state);
    layout.arrange(labels, measure, state.elapsed);
    return layout.placed;
  }

  drawBack(painter: Painter, decoration: boolean): void {
    const { state, tools } = this;
    const { model, sight, theme } = state;
    const { world, display } = model.stage;
    const pen = new Pen(painter, state.camera.projection);
    drawScenery(pen, state, decoration);
    this.terrain.draw(pen, state);
    const overVeil = sight && model.waypoint?.pointer;
    if (!overVeil) drawWaypoint(pen, state);
    if (decoration && world.depth && !sight) drawShadows(pen, state);
    drawObstacles(pen, state, tools);
    if (decoration && !sight && !state.reducedMotion && theme.trailOpacity > 0) this.drawTrails(pen);
    if (display?.upwash) drawUpwash(pen, state);
    drawWatched(pen, state);
    this.ripples.draw(pen, state);
    if (sight) drawVeil(pen, sight, theme);
    if (overVeil) drawWaypoint(pen, state);
    if (model.inspection) drawVision(pen, state, model.inspection);
    drawAvatarMarks(pen, state);
    drawLabelPlates(pen, this.layout.placed, theme);
  }

  drawFront(painter: Painter): void {
    const { state } = this;
    const { inspection } = state.model;
    const pen = new Pen(painter, state.camera.projection);
    const birdsOnScreen = drawBirds(pen, state, birdColours(state));
    drawAvatars(pen, state);
    if (inspection && state.isMyBird(inspection.bird)) this.rulesArrow.draw(pen, state, inspection);
    else if (inspection) drawPulls(pen, state, inspection);
    drawHandles(pen, state, this.tools);
    this.pointers.draw(pen, state, birdsOnScreen);
  }

  private drawTrails(pen: Pen): void {
    const { state, trails } = this;
    if (state.birds.bodies.count > MOST_TRAILS) return;
    const rgbOf = birdColours(state);
    flocksOf(state).forEach((flock, index) => {
      trails[index].follow(flock.poses.bodies, state.tick, state.model.stage.world);
      drawTrails(pen, state, flock, trails[index], rgbOf);
    });
  }
}
