import { section } from "./sections.ts";

export const editorText = section("editor");
