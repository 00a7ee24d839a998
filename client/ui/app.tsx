import type { VNode } from "preact";
import { t } from "../text/language.ts";
import { lazy } from "./kit/lazy.tsx";
import { Toasts } from "./kit/toasts.tsx";
import { route } from "./navigation.ts";

const HomePage = lazy(async () => (await import("./pages/home.tsx")).HomePage);
const JoinPage = lazy(async () => (await import("./pages/join.tsx")).JoinPage);
const WallPage = lazy(async () => (await import("./pages/wall.tsx")).WallPage);
const DeadEnd = lazy(async () => (await import("./pages/doorway.tsx")).DeadEnd);

function Page(): VNode {
  const here = route.value;
  switch (here.page) {
    case "home":
      return <HomePage />;
    case "join":
    case "host":
      return <JoinPage key={here.code} code={here.code} asHost={here.page === "host"} />;
    case "wall":
      return <WallPage key={here.code} code={here.code} />;
    case "missing":
      return <DeadEnd title={t().common.notFound} />;
  }
}

export function App(): VNode {
  return (
    <>
      <Page />
      <Toasts />
    </>
  );
}
