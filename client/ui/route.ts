import { normaliseCode } from "../../shared/protocol/code.ts";

const ROOM_PAGES = ["join", "host", "wall", "report"] as const;

export type RoomPageName = (typeof ROOM_PAGES)[number];
export type Route = { page: "home" } | { page: "missing" } | { page: RoomPageName; code: string };

export function routeAt(url: URL, root: URL): Route {
  const [first, code, ...rest] = url.pathname.slice(root.pathname.length).split("/").filter(Boolean);
  if (first === undefined || first === "index.html") return { page: "home" };
  const page = ROOM_PAGES.find((name) => name === first.toLowerCase());
  if (!page || !code || rest.length > 0) return { page: "missing" };
  try {
    return { page, code: normaliseCode(decodeURIComponent(code)) };
  } catch {
    return { page: "missing" };
  }
}
