import "./qr-code.css";
import type { VNode } from "preact";
import { create } from "qrcode";
import { t } from "../../text/core.ts";

/** Scanners need a blank border, counted in modules. */
const QUIET_ZONE = 3;

export function QrCode({ url }: { url: string }): VNode {
  const { size, data } = create(url).modules;
  const squares = Array.from(data, (dark, i) =>
    dark ? `M${QUIET_ZONE + (i % size)} ${QUIET_ZONE + Math.floor(i / size)}h1v1h-1z` : "",
  );
  const side = size + 2 * QUIET_ZONE;
  return (
    <svg class="qr-code" viewBox={`0 0 ${side} ${side}`} role="img" aria-label={t().invite.qr(url)}>
      <path d={squares.join("")} shape-rendering="crispEdges" />
    </svg>
  );
}
