import { signal } from "@preact/signals";
import { type Route, routeAt } from "./route.ts";

/** Where this Flockroom lives, which may be under a proxy's subpath. Every address derives from it. */
export const ROOT = new URL(".", document.baseURI);

const currentRoute = (): Route => routeAt(new URL(location.href), ROOT);

export const route = signal(currentRoute());

export function addressOf(path: string): string {
  return new URL(path, ROOT).href;
}

export function navigate(path: string): void {
  history.pushState(null, "", addressOf(path));
  route.value = currentRoute();
  scrollTo(0, 0);
}

addEventListener("popstate", () => {
  route.value = currentRoute();
});
