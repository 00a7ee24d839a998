/** Bytes that are not a frame, or not the frame that can come next. The next keyframe cures it. */
export class FrameError extends Error {
  override name = "FrameError";
}
