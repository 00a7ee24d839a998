import type { ViewModel } from "../contract.ts";
import type { Camera } from "./camera.ts";

const MODES = { look: "follow-flock", obstacle: "free", steer: "follow-me" } as const;

/** On a screen that would show the world as a thin strip, goes in close and stays with what matters. */
export function suitNarrowScreen(camera: Camera, model: ViewModel, reducedMotion: boolean): void {
  const { tool, stage } = model;
  if (stage.display?.camera === "ground" && (!tool || tool === "look")) {
    // That camera goes in on the flock by itself.
    if (!tool) camera.setMode(model.camera);
    else if (camera.narrow) camera.fill("whole", 0);
    return;
  }
  if (!tool) {
    // A flat world lies on its side to fill such a screen, but a deep one cannot.
    camera.setMode(model.camera);
    if (camera.narrow && stage.world.depth && !reducedMotion) camera.fill("follow-flock", 0.62);
    return;
  }
  if (!camera.narrow) return;
  // An open world's window is cut to fit its flock, so little of it can be spared.
  // A 3D flock is best seen whole too.
  const share = stage.edges === "open" ? 0.65 : stage.world.depth ? 0.75 : 1;
  camera.fill(reducedMotion && tool === "look" ? "free" : MODES[tool], share);
}
