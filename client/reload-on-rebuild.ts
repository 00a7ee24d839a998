// Only in the build that `npm run dev` makes. The page names its chunks by their contents.
import { ROOT } from "./ui/navigation.ts";

const POLL_MS = 700;
const entry = document.querySelector("script[type=module]")?.getAttribute("src") ?? "";

setInterval(async () => {
  const response = await fetch(ROOT, { cache: "no-store" }).catch(() => undefined);
  if (response?.ok && !(await response.text()).includes(entry)) location.reload();
}, POLL_MS);
