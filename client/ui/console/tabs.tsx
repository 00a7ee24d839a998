import "./tabs.css";
import { useSignal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { Icon } from "../kit/icon.tsx";
import { lazy } from "../kit/lazy.tsx";
import { LessonTab } from "./lesson-tab.tsx";
import { PeopleTab } from "./people-tab.tsx";
import { RoomTab } from "./room-tab.tsx";
import { SceneTab } from "./scene-tab.tsx";
import { ToolsTab } from "./tools-tab.tsx";

const ExperimentTab = lazy(async () => (await import("../experiment/experiment-tab.tsx")).ExperimentTab, {
  text: ["experiment", "scene", "served", "why"],
});
const TunerTab = lazy(async () => (await import("../tuner/tuner-tab.tsx")).TunerTab, { text: ["tuner"] });

const TABS = {
  lesson: { icon: "lesson", Content: LessonTab },
  people: { icon: "people", Content: PeopleTab },
  tools: { icon: "vote", Content: ToolsTab },
  scene: { icon: "scene", Content: SceneTab },
  experiment: { icon: "experiment", Content: ExperimentTab },
  tuner: { icon: "why", Content: TunerTab },
  room: { icon: "download", Content: RoomTab },
} as const satisfies Record<string, { icon: string; Content: FunctionComponent<{ client: RoomClient }> }>;

type TabName = keyof typeof TABS;

export function Tabs({ client, classroom }: { client: RoomClient; classroom: boolean }): VNode {
  const names = (Object.keys(TABS) as TabName[]).filter((name) => classroom || name !== "lesson");
  const open = useSignal(names[0]);
  const text = consoleText();
  const { Content } = TABS[open.value];
  return (
    <>
      <fieldset class="tabs" aria-label={text.sections}>
        {names.map((name) => (
          <label key={name} data-checked={open.value === name}>
            <input
              class="cover"
              type="radio"
              name="tab"
              checked={open.value === name}
              onChange={() => {
                open.value = name;
              }}
            />
            <Icon name={TABS[name].icon} />
            {text.tabs[name]}
          </label>
        ))}
      </fieldset>
      <section class="tab-body" key={open.value} aria-label={text.tabs[open.value]}>
        <Content client={client} />
      </section>
    </>
  );
}
