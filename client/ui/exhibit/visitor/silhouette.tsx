import type { VNode } from "preact";
import type { PowerRole } from "../../../../shared/protocol/stage.ts";
import { LEADER, PREDATOR } from "../../../view/paint/silhouettes.ts";

/** A role's shape as the wall draws it: within -1 to 1, facing along x, in the colour `--tint`. */
export function Silhouette({ role }: { role: PowerRole }): VNode {
  const half = role === "leader" ? LEADER : PREDATOR;
  // The outline goes under both halves, so that no seam shows between them.
  return (
    <g class="silhouette" data-role={role}>
      {["outline", "body"].map((layer) => (
        <g key={layer} class={`silhouette-${layer}`}>
          <path d={half} />
          <path d={half} transform="scale(1 -1)" />
        </g>
      ))}
    </g>
  );
}

/** Without a role, the ring that marks an arrival. */
export function Emblem({ shape }: { shape?: PowerRole }): VNode {
  return (
    <svg class="emblem" viewBox="-1 -1 2 2" aria-hidden="true">
      {shape ? (
        <g transform="rotate(-90)">
          <Silhouette role={shape} />
        </g>
      ) : (
        <g fill="none" stroke="var(--tint)">
          <circle r="0.24" fill="var(--tint)" stroke="none" />
          <circle r="0.5" stroke-width="0.07" />
          <circle r="0.78" stroke-width="0.03" />
        </g>
      )}
    </svg>
  );
}
