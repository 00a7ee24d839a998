import { expect, it } from "vitest";
import { routeAt } from "../../../client/ui/route.ts";

const root = new URL("https://school.example/birds/");

it.each([
  ["", { page: "home" }],
  ["join/BCD123", { page: "join", code: "BCD123" }],
  ["wall/bcd-1o3/?address=x", { page: "wall", code: "BCD103" }],
  ["host/bcd%20123#key", { page: "host", code: "BCD123" }],
  ["join/", { page: "missing" }],
  ["join/%E0", { page: "missing" }],
  ["join/BCD123/more", { page: "missing" }],
])("reads the address %j under a subpath", (path, route) => {
  expect(routeAt(new URL(path, root), root)).toEqual(route);
});
