/** An empty canvas kept in main memory, so that its texture can be restored after the GPU is lost. */
export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

/** A canvas whose pixels are given one by one, as 0xRRGGBBAA. */
export function canvasOf(
  width: number,
  height: number,
  rgbaAt: (x: number, y: number) => number,
): HTMLCanvasElement {
  const image = new ImageData(width, height);
  const pixels = new DataView(image.data.buffer);
  for (let i = 0; i < width * height; i++) pixels.setUint32(i * 4, rgbaAt(i % width, Math.floor(i / width)));
  const context = blankCanvas(width, height);
  context.putImageData(image, 0, 0);
  return context.canvas;
}
