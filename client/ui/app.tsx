import type { VNode } from "preact";
import { t } from "../text/core.ts";
import { lazy } from "./kit/lazy.tsx";
import { FloatingToasts } from "./kit/toasts.tsx";
import { route } from "./navigation.ts";
import { CodeEntryPage } from "./pages/notice-page.tsx";
import { RoomPage } from "./room-page.tsx";

const HomePage = lazy(async () => (await import("./pages/home.tsx")).HomePage, {
  text: ["classroom", "served", "start"],
});

const MissingPage = lazy(async () => () => <CodeEntryPage title={t().common.notFound} />);

function Page(): VNode {
  const here = route.value;
  switch (here.page) {
    case "home":
      return <HomePage />;
    case "missing":
      return <MissingPage />;
    default:
      return <RoomPage key={`${here.page}/${here.code}`} page={here.page} code={here.code} />;
  }
}

export function App(): VNode {
  return (
    <>
      <Page />
      <FloatingToasts />
    </>
  );
}
