import Phaser from "phaser";
import type { Point } from "../../../shared/protocol/avatar-motion.ts";
import { CORNERS, STRIPE } from "./atlas.ts";
import type { Painter } from "./painter.ts";
import { ShapeList } from "./shape-list.ts";

type DrawingContext = Phaser.Renderer.WebGL.DrawingContext;
type Texture = Phaser.Renderer.WebGL.Wrappers.WebGLTextureWrapper;

/** The most that 16-bit indices reach. */
const QUADS = 16_384;
/** x, y, texture coordinates and colour. */
const WORDS_PER_VERTEX = 4;
const WORDS_PER_QUAD = WORDS_PER_VERTEX * 4;

const BATCH = {
  name: "QuadBatch",
  shaderName: "QuadBatch",
  instancesPerBatch: QUADS,
  verticesPerInstance: 4,
  indicesPerInstance: 6,
  vertexSource: `
    uniform vec2 uPixel;
    attribute vec2 inPosition;
    attribute vec2 inTexel;
    attribute vec4 inColour;
    varying vec2 texel;
    varying vec4 colour;
    void main() {
      gl_Position = vec4(inPosition * uPixel + vec2(-1.0, 1.0), 0.0, 1.0);
      texel = inTexel;
      colour = vec4(inColour.bgr * inColour.a, inColour.a);
    }`,
  fragmentSource: `
    #ifdef GL_FRAGMENT_PRECISION_HIGH
    precision highp float;
    #else
    precision mediump float;
    #endif
    uniform sampler2D uAtlas;
    varying vec2 texel;
    varying vec4 colour;
    void main() {
      gl_FragColor = colour * texture2D(uAtlas, texel, -0.4).a;
    }`,
  vertexBufferLayout: {
    usage: "DYNAMIC_DRAW",
    layout: [
      { name: "inPosition", size: 2 },
      { name: "inTexel", size: 2, type: "UNSIGNED_SHORT", normalized: true },
      { name: "inColour", size: 4, type: "UNSIGNED_BYTE", normalized: true },
    ],
  },
} as unknown as Phaser.Types.Renderer.WebGL.RenderNodes.BatchHandlerConfig;

/**
 * A Phaser render node that takes birds and every other mark in one batch. Unlike a sprite's, its quads can
 * be skewed, as a bird seen in perspective is. Phaser restores its buffers after a lost context.
 */
export class WebglPainter extends Phaser.Renderer.WebGL.RenderNodes.BatchHandler implements Painter {
  private readonly floats: Float32Array;
  private readonly words: Uint32Array;
  private readonly atlas: Texture;
  private readonly single = new ShapeList();
  private used = 0;
  private target?: DrawingContext;

  constructor(renderer: Phaser.Renderer.WebGL.WebGLRenderer, atlas: Texture) {
    super(renderer.renderNodes, BATCH, BATCH);
    const { dataBuffer } = this.vertexBufferLayout.buffer;
    this.floats = new Float32Array(dataBuffer);
    this.words = new Uint32Array(dataBuffer);
    this.atlas = atlas;
  }

  /** Called by Phaser's constructor. */
  _generateElementIndices(quads: number): ArrayBuffer {
    const order = [0, 1, 2, 0, 2, 3];
    return Uint16Array.from({ length: quads * 6 }, (_, i) => Math.floor(i / 6) * 4 + order[i % 6]).buffer;
  }

  paint(target: DrawingContext, ratio: number, draw: (painter: Painter) => void): void {
    this.manager.startStandAloneRender();
    this.target = target;
    this.programManager.setUniform("uPixel", [(2 * ratio) / target.width, (-2 * ratio) / target.height]);
    this.programManager.setUniform("uAtlas", 0);
    draw(this);
    this.flush();
  }

  shape(
    shape: number,
    x: number,
    y: number,
    ux: number,
    uy: number,
    vx: number,
    vy: number,
    rgb: number,
    alpha: number,
  ): void {
    const { single } = this;
    single.shapes[0] = shape;
    single.places.set([x, y, ux, uy, vx, vy]);
    single.colours[0] = withAlpha(rgb, alpha);
    this.shapes(single, 1);
  }

  shapes({ shapes, places, colours }: ShapeList, count: number): void {
    if (this.used + count * WORDS_PER_QUAD > QUADS * WORDS_PER_QUAD) this.flush();
    // Written out, unlike the other marks, because this runs for every bird.
    const { floats, words } = this;
    for (let i = 0, at = this.used; i < count; i++, at += WORDS_PER_QUAD) {
      const x = places[6 * i];
      const y = places[6 * i + 1];
      const ux = places[6 * i + 2];
      const uy = places[6 * i + 3];
      const vx = places[6 * i + 4];
      const vy = places[6 * i + 5];
      floats[at] = x - ux - vx;
      floats[at + 1] = y - uy - vy;
      floats[at + 4] = x + ux - vx;
      floats[at + 5] = y + uy - vy;
      floats[at + 8] = x + ux + vx;
      floats[at + 9] = y + uy + vy;
      floats[at + 12] = x - ux + vx;
      floats[at + 13] = y - uy + vy;
      const corners = shapes[i] * 4;
      words[at + 2] = CORNERS[corners];
      words[at + 6] = CORNERS[corners + 1];
      words[at + 10] = CORNERS[corners + 2];
      words[at + 14] = CORNERS[corners + 3];
      words[at + 3] = words[at + 7] = words[at + 11] = words[at + 15] = colours[i];
    }
    this.advance(count * WORDS_PER_QUAD);
  }

  line(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    width: number,
    rgb: number,
    alpha: number,
    endAlpha = alpha,
  ): void {
    const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    if (length === 0) return;
    // The stripe's soft edges take a third of the quad.
    const nx = ((y0 - y1) / length) * width * 0.75;
    const ny = ((x1 - x0) / length) * width * 0.75;
    this.vertex(x0 - nx, y0 - ny, STRIPE.above, withAlpha(rgb, alpha));
    this.vertex(x0 + nx, y0 + ny, STRIPE.below, withAlpha(rgb, alpha));
    this.vertex(x1 + nx, y1 + ny, STRIPE.below, withAlpha(rgb, endAlpha));
    this.vertex(x1 - nx, y1 - ny, STRIPE.above, withAlpha(rgb, endAlpha));
  }

  patch(a: Point, b: Point, c: Point, d: Point, rgb: number, alpha: number, endAlpha = alpha): void {
    this.vertex(a.x, a.y, STRIPE.inside, withAlpha(rgb, alpha));
    this.vertex(b.x, b.y, STRIPE.inside, withAlpha(rgb, alpha));
    this.vertex(c.x, c.y, STRIPE.inside, withAlpha(rgb, endAlpha));
    this.vertex(d.x, d.y, STRIPE.inside, withAlpha(rgb, endAlpha));
  }

  private vertex(x: number, y: number, texel: number, colour: number): void {
    const at = this.used;
    this.floats[at] = x;
    this.floats[at + 1] = y;
    this.words[at + 2] = texel;
    this.words[at + 3] = colour;
    this.advance(WORDS_PER_VERTEX);
  }

  private advance(words: number): void {
    this.used += words;
    if (this.used === QUADS * WORDS_PER_QUAD) this.flush();
  }

  private flush(): void {
    const { used, target, programManager } = this;
    this.used = 0;
    const suite = programManager.getCurrentProgramSuite() as {
      program: Phaser.Renderer.WebGL.Wrappers.WebGLProgramWrapper;
      vao: Phaser.Renderer.WebGL.Wrappers.WebGLVAOWrapper;
    } | null;
    if (!suite || !target || used === 0) return;
    const { renderer } = this.manager;
    programManager.applyUniforms(suite.program);
    this.vertexBufferLayout.buffer.update(used * Float32Array.BYTES_PER_ELEMENT);
    const indices = (used / WORDS_PER_QUAD) * 6;
    renderer.drawElements(target, [this.atlas], suite.program, suite.vao, indices, 0, renderer.gl.TRIANGLES);
  }
}

function withAlpha(rgb: number, alpha: number): number {
  return ((alpha * 255) << 24) | rgb;
}
