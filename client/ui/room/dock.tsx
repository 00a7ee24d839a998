import "./dock.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { t } from "../../text/core.ts";
import { Icon } from "../kit/icon.tsx";
import { type PanelName, panelToggle } from "./panels.tsx";
import type { Activity, ToolState } from "./tool-state.ts";

const DOCKED_PANELS = ["vote", "why"] as const;

function Choice({ tools, activity }: { tools: ToolState; activity: Activity }): VNode {
  const text = t().play;
  const barred = tools.barred(activity);
  const checked = tools.activity.value === activity;
  return (
    <label class="dock-item" data-checked={checked} data-barred={barred !== undefined}>
      <input
        class="cover"
        type="radio"
        name="activity"
        aria-label={text.activities[activity]}
        disabled={barred !== undefined}
        checked={checked}
        onChange={() => tools.choose(activity)}
      />
      <Icon name={barred === "off" ? "lock" : activity} />
      {text.activities[activity]}
      {barred === "full" && <span class="dock-full">{text.full}</span>}
    </label>
  );
}

/** A phone has no room for three roles, so there they unfold from Fly, which starts as a bird. */
export function Dock({ tools, panel }: { tools: ToolState; panel: Signal<PanelName | undefined> }): VNode {
  const text = t();
  const flying = tools.flying.value;
  const hasBird = !tools.barred("bird") || tools.activity.value === "bird";
  // With nothing else to choose, the row of roles would only take room from the flock.
  const onlyBird = hasBird && tools.barred("lead") === "off" && tools.barred("hunt") === "off";
  return (
    <div class="dock" data-folds={hasBird} data-flying={flying && !onlyBird}>
      <fieldset class="dock-activities" aria-label={text.play.tools}>
        <Choice tools={tools} activity="look" />
        <Choice tools={tools} activity="obstacle" />
        {onlyBird ? (
          <Choice tools={tools} activity="bird" />
        ) : (
          <button
            type="button"
            class="dock-item dock-fly"
            aria-expanded={flying}
            onClick={() => flying || tools.choose("bird")}
          >
            <Icon name="bird" />
            {text.play.fly}
          </button>
        )}
        <div class="dock-roles">
          {hasBird && !onlyBird && <Choice tools={tools} activity="bird" />}
          <Choice tools={tools} activity="lead" />
          <Choice tools={tools} activity="hunt" />
        </div>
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
