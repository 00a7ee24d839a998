const BIRDS = 3_000;
const PIXELS_PER_BIRD = 220;
const STILL_AT_SECONDS = 21;

function pointInBall(): [number, number, number] {
  const angle = 2 * Math.PI * Math.random();
  const height = 2 * Math.random() - 1;
  const radius = Math.random() ** 0.42;
  const ring = radius * Math.sqrt(1 - height * height);
  return [ring * Math.cos(angle), ring * Math.sin(angle), radius * height];
}

/**
 * Scenery, not a simulation: a flat cloud of birds that a few slow waves bend and twist.
 * Returns the function that stops it.
 */
export function paintMurmuration(canvas: HTMLCanvasElement): () => void {
  const context = canvas.getContext("2d");
  if (!context) return () => {};
  const birds = Array.from({ length: BIRDS }, pointInBall);
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const startedAt = performance.now();
  let request = 0;

  const paint = (): void => {
    const time = STILL_AT_SECONDS + (still ? 0 : (performance.now() - startedAt) / 1000);
    const { width, height, clientWidth, clientHeight } = canvas;
    const wide = width > height;
    const span = wide ? Math.min(width * 0.25, height * 0.55) : width * 0.44;
    const centreX = width * (wide ? 0.72 : 0.5) + span * 0.1 * Math.sin(time * 0.21);
    const centreY = height * (wide ? 0.47 : 0.75);
    const wing = (width / clientWidth) * (wide ? 2.1 : 1.7);
    const shown = Math.min(BIRDS, (clientWidth * clientHeight) / PIXELS_PER_BIRD);

    context.clearRect(0, 0, width, height);
    // Pale against the night above, or dark against the glow below.
    context.fillStyle = wide ? "rgb(255 232 205 / 80%)" : "rgb(28 18 52 / 85%)";
    context.beginPath();
    for (let i = 0; i < shown; i++) {
      const [along, across, up] = birds[i];
      const twist = along * 2.3 * Math.sin(time * 0.17 + 1) + time * 0.31;
      const girth = 0.5 + 0.16 * Math.sin(along * 4 - time * 0.6);
      const sideways = across * girth * Math.cos(twist) - up * 0.12 * Math.sin(twist);
      const depth = across * girth * Math.sin(twist) + up * 0.12 * Math.cos(twist);
      const x = centreX + span * (along + 0.3 * depth + 0.13 * Math.sin(sideways * 4 + time * 0.45));
      const y = centreY + span * (wide ? 1 : 0.7) * (sideways + 0.24 * Math.sin(along * 2.6 - time * 0.4));
      const size = wing * (1 + depth * 0.7);
      const beat = size * (0.45 + 0.5 * Math.sin(time * 9 + i));
      context.moveTo(x - size * 1.3, y - beat);
      context.lineTo(x, y - size * 0.1);
      context.lineTo(x + size * 1.3, y - beat);
      context.lineTo(x, y + size * 0.65);
    }
    context.fill();
    if (!still) request = requestAnimationFrame(paint);
  };

  const sizes = new ResizeObserver(() => {
    const density = Math.min(devicePixelRatio, 2);
    canvas.width = canvas.clientWidth * density;
    canvas.height = canvas.clientHeight * density;
    cancelAnimationFrame(request);
    paint();
  });
  sizes.observe(canvas);
  return () => {
    sizes.disconnect();
    cancelAnimationFrame(request);
  };
}
