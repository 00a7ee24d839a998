import type { VNode } from "preact";
import type { AvatarRole } from "../../../../shared/protocol/stage.ts";
import { LEADER, PREDATOR } from "../../../view/paint/silhouettes.ts";

/** An ordinary bird of the flock, gliding. */
const BIRD = "M.6 0 Q.5 .11 .32 .11 Q.34 .52 -.2 .84 Q-.02 .42 -.1 .12 L-.34 .06 L-.62 .17 L-.56 0Z";
const HALVES = { leader: LEADER, predator: PREDATOR, bird: BIRD };

/** A role's shape as the wall draws it: within -1 to 1, facing along x, in the colour `--tint`. */
export function Silhouette({ role }: { role: AvatarRole }): VNode {
  const half = HALVES[role];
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
export function Emblem({ shape }: { shape?: AvatarRole }): VNode {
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
