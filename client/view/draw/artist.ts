import type { Tools } from "../input/tools.ts";
import { Trails } from "../motion/trails.ts";
import type { Painter } from "../paint/painter.ts";
import type { Scene } from "../scene.ts";
import { drawAvatars } from "./avatars.ts";
import { drawBirds, drawShadows, drawTrails } from "./birds.ts";
import { drawFormation } from "./formation.ts";
import { drawPulls, drawVision, drawWatched } from "./inspection.ts";
import { drawHandles, drawObstacles } from "./obstacles.ts";
import { Pen } from "./pen.ts";
import { plumageOf } from "./plumage.ts";
import { Ripples } from "./ripples.ts";
import { drawSurroundings } from "./surroundings.ts";
import { Terrain } from "./terrain.ts";

/** The trails of a larger flock would merge into fog. */
const MOST_TRAILS = 4000;

/** Draws a scene from back to front. */
export class Artist {
  readonly ripples = new Ripples();
  private readonly terrain = new Terrain();
  private readonly trails = new Trails();
  private readonly scene: Scene;
  private readonly tools: Tools;

  constructor(scene: Scene, tools: Tools) {
    this.scene = scene;
    this.tools = tools;
  }

  draw(painter: Painter, ornament: boolean): void {
    const { scene, tools, trails } = this;
    const {
      stage: { world, edges },
      inspection,
    } = scene.model;
    const { bodies } = scene.birds;
    const pen = new Pen(painter, scene.camera.lens);
    const rgbOf = plumageOf(scene);
    drawSurroundings(pen, scene, ornament);
    this.terrain.draw(pen, scene);
    if (ornament && world.depth) drawShadows(pen, scene);
    if (ornament && !scene.calm && scene.theme.trailOpacity > 0 && bodies.count <= MOST_TRAILS) {
      trails.follow(bodies, scene.tick, world);
      drawTrails(pen, scene, trails, rgbOf);
    }
    if (edges === "open") drawFormation(pen, scene);
    drawObstacles(pen, scene, tools);
    drawWatched(pen, scene);
    if (inspection) drawVision(pen, scene, inspection);
    drawBirds(pen, scene, rgbOf);
    this.ripples.draw(pen, scene);
    drawAvatars(pen, scene);
    if (inspection) drawPulls(pen, scene, inspection);
    drawHandles(pen, scene, tools);
  }
}
