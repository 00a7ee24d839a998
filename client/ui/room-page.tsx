import { useSignal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { RoomDescription } from "../../shared/protocol/api.ts";
import type { Refused } from "../../shared/protocol/refusals.ts";
import type { Mode } from "../../shared/protocol/state.ts";
import { describeRoom, refusalIn } from "../net/api.ts";
import { takeHostKey } from "../net/hosted.ts";
import { retryDelayMs } from "../net/link-state.ts";
import { explain } from "../text/core.ts";
import { keepReloading } from "./exhibit/wall/reload.ts";
import { Loading, lazy } from "./kit/lazy.tsx";
import { ROOT } from "./navigation.ts";
import { CodeEntryPage, NoticePage } from "./pages/notice-page.tsx";
import type { RoomPageProps } from "./room-page-props.ts";
import type { RoomPageName } from "./route.ts";

const JoinPage = lazy(async () => (await import("./pages/join.tsx")).JoinPage);
const WallPage = lazy(async () => (await import("./exhibit/wall/wall-page.tsx")).WallPage, {
  text: ["served", "wall"],
  onFailure: keepReloading,
});
const VisitorPage = lazy(async () => (await import("./exhibit/visitor/visitor-page.tsx")).VisitorPage, {
  text: ["visitor"],
});
const KeeperPage = lazy(async () => (await import("./exhibit/keeper/keeper-page.tsx")).KeeperPage, {
  text: ["crowd", "keeper", "served"],
});

const ConsolePage = lazy(async () => (await import("./console/console-page.tsx")).ConsolePage, {
  text: ["classroom", "console", "crowd", "results", "scene", "served"],
});
const ProjectorPage = lazy(async () => (await import("./classroom/projector.tsx")).ProjectorPage, {
  text: ["classroom", "results", "why"],
});
const ReportPage = lazy(async () => (await import("./report/report-page.tsx")).ReportPage, {
  text: ["classroom", "report", "results"],
});

/** Its code is here already, as the server may be out of reach. It waits only for its text. */
const RefusalPage = lazy(async () => ({ code, refusal }: { code: string; refusal?: Refused }) => {
  const Notice = refusal?.reason === "no-such-room" ? CodeEntryPage : NoticePage;
  return <Notice code={code} title={explain(refusal)} />;
});

const ORDINARY_PAGES = { join: JoinPage, host: ConsolePage, wall: ProjectorPage, report: ReportPage };

const PAGES: Record<Mode, Record<RoomPageName, FunctionComponent<RoomPageProps>>> = {
  open: ORDINARY_PAGES,
  classroom: ORDINARY_PAGES,

  exhibit: { join: VisitorPage, host: KeeperPage, wall: WallPage, report: ReportPage },
};

/** Asks until the server answers, as a wall may well start before its server or its room does. */
function useDescription(code: string, patient: boolean): RoomDescription | { refusal?: Refused } | undefined {
  const answer = useSignal<RoomDescription | { refusal?: Refused } | undefined>(undefined);
  useEffect(() => {
    let wanted = true;
    const ask = async (failures: number): Promise<void> => {
      if (!wanted) return;
      try {
        answer.value = await describeRoom(ROOT, code);
      } catch (error) {
        const refusal = refusalIn(error);
        answer.value = { refusal };
        if (refusal?.reason === "no-such-room" && !patient) return;
        setTimeout(ask, retryDelayMs(failures, Math.random()), failures + 1);
      }
    };
    void ask(0);
    return () => {
      wanted = false;
    };
  }, [code]);
  return answer.value;
}

/** The same addresses show different pages in each mode of room. */
export function RoomPage({ page, code }: { page: RoomPageName; code: string }): VNode {
  const hostKey = useMemo(() => (page === "host" || page === "report" ? takeHostKey(code) : undefined), []);
  const answer = useDescription(code, page === "wall");
  if (!answer) return <Loading />;
  if ("mode" in answer) {
    const Page = PAGES[answer.mode][page];
    return <Page code={code} description={answer} hostKey={hostKey} />;
  }
  return <RefusalPage code={code} refusal={answer.refusal} />;
}
