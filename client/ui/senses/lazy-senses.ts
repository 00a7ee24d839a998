import { lazy } from "../kit/lazy.tsx";

export const Senses = lazy(async () => (await import("./senses.tsx")).Senses, {
  text: ["senses"],
  extra: true,
});
