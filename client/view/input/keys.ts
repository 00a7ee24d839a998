import type { Point } from "../../../shared/protocol/avatar-motion.ts";

export const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export type ToolKey = Pick<KeyboardEvent, "key" | "repeat">;

/** Enter or Space acts, and Delete or Backspace removes, once per press. False for any other key. */
export function handleToolKey({ key, repeat }: ToolKey, act: () => void, remove: () => void): boolean {
  const handle =
    key === "Enter" || key === " " ? act : key === "Delete" || key === "Backspace" ? remove : undefined;
  if (!repeat) handle?.();
  return handle !== undefined;
}
