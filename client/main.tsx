import "./ui/kit/theme.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { language } from "./text/language.ts";
import { App } from "./ui/app.tsx";

effect(() => {
  document.documentElement.lang = language.value;
});
render(<App />, document.body);
if (import.meta.env.MODE === "development") void import("./reload-on-rebuild.ts");
