import "./ui/kit/theme.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { fillGaps } from "./compat/fill-gaps.ts";
import { surviveTranslation } from "./compat/translation.ts";
import { language } from "./text/language.ts";
import { loadSection } from "./text/sections.ts";
import { App } from "./ui/app.tsx";

// It downloads while the page asks about its room. The page that waits for it reports a failure.
loadSection("core").catch(() => {});
effect(() => {
  document.documentElement.lang = language.value;
});
// Only the join page may show in a frame, so its links open outside.
if (top !== self) document.querySelector("base")?.setAttribute("target", "_blank");
const start = (): void => {
  surviveTranslation(document.body);
  render(<App />, document.body);
};
// check-browser.js has run by now. If a polyfill does not arrive, most of the page still works.
if (document.getElementById("too-old")?.hidden !== false) void fillGaps().catch(console.error).then(start);
if (import.meta.env.MODE === "development") void import("./reload-on-rebuild.ts");
