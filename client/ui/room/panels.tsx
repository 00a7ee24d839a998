import type { Signal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import { t } from "../../text/core.ts";
import { lazy } from "../kit/lazy.tsx";
import { Panel } from "../kit/panel.tsx";
import type { PanelContentProps } from "./panel-props.ts";
import { VotePanel } from "./vote-panel.tsx";

const PANELS = {
  vote: VotePanel,
  why: lazy(async () => (await import("../why/why-panel.tsx")).WhyPanel, { text: ["why"] }),
  scene: lazy(async () => (await import("../scene/scene-panel.tsx")).ScenePanel, {
    text: ["scene", "served"],
  }),
  invite: lazy(async () => (await import("./invite-panel.tsx")).InvitePanel),
} satisfies Record<string, FunctionComponent<PanelContentProps>>;

export type PanelName = keyof typeof PANELS;
type OpenPanel = Signal<PanelName | undefined>;

/** The props of a button that opens and closes a panel. */
export function panelToggle(open: OpenPanel, name: PanelName): { "aria-expanded": boolean; onClick(): void } {
  const expanded = open.value === name;
  return {
    "aria-expanded": expanded,
    onClick: () => {
      open.value = expanded ? undefined : name;
    },
  };
}

export function Panels({ open, ...props }: PanelContentProps & { open: OpenPanel }): VNode | null {
  const name = open.value;
  if (!name) return null;
  const Content: FunctionComponent<PanelContentProps> = PANELS[name];
  const close = (): void => {
    open.value = undefined;
  };
  return (
    <Panel key={name} title={t()[name].title} onClose={close}>
      <Content {...props} />
    </Panel>
  );
}
