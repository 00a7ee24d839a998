import { signal } from "@preact/signals";
import { type Route, routeAt } from "./route.ts";

/** Where this Flockroom lives, which may be under a proxy's subpath. Every address derives from it. */
export const ROOT = new URL(".", document.baseURI);

const currentRoute = (): Route => routeAt(new URL(location.href), ROOT);

export const route = signal(currentRoute());

export function addressOf(path: string): string {
  return new URL(path, ROOT).href;
}

/** A host's key travels in the history entry, and so never shows in the address bar. */
export function navigate(path: string, state: { hostKey?: string } = {}): void {
  history.pushState(state, "", addressOf(path));
  route.value = currentRoute();
  scrollTo(0, 0);
}

addEventListener("popstate", () => {
  route.value = currentRoute();
});
