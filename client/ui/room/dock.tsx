import "./dock.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { t } from "../../text/core.ts";
import { Icon } from "../kit/icon.tsx";
import { type PanelName, panelToggle } from "./panels.tsx";
import { ACTIVITIES, type Activity, type ToolState } from "./tool-state.ts";

const DOCKED_PANELS = ["vote", "why"] as const;

export function Dock({ tools, panel }: { tools: ToolState; panel: Signal<PanelName | undefined> }): VNode {
  const text = t();
  return (
    <div class="dock">
      <fieldset class="dock-activities" aria-label={text.play.tools}>
        {(Object.keys(ACTIVITIES) as Activity[]).map((activity) => {
          const barred = tools.barred(activity);
          return (
            <label class="dock-item" key={activity}>
              <input
                class="cover"
                type="radio"
                name="activity"
                aria-label={text.play.activities[activity]}
                disabled={barred !== undefined}
                checked={tools.activity.value === activity}
                onChange={() => tools.choose(activity)}
              />
              <Icon name={barred === "off" ? "lock" : activity} />
              {text.play.activities[activity]}
              {barred === "full" && <span class="dock-full">{text.play.full}</span>}
            </label>
          );
        })}
      </fieldset>
      <fieldset aria-label={text.play.panels}>
        {DOCKED_PANELS.map((name) => (
          <button type="button" class="dock-item" key={name} {...panelToggle(panel, name)}>
            <Icon name={name} />
            {text[name].tab}
          </button>
        ))}
      </fieldset>
    </div>
  );
}
