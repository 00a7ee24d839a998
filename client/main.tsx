import "./ui/kit/theme.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { language } from "./text/language.ts";
import { loadSection } from "./text/sections.ts";
import { App } from "./ui/app.tsx";

// It downloads while the page asks about its room. The page that waits for it reports a failure.
loadSection("core").catch(() => {});
effect(() => {
  document.documentElement.lang = language.value;
});
render(<App />, document.body);
if (import.meta.env.MODE === "development") void import("./reload-on-rebuild.ts");
