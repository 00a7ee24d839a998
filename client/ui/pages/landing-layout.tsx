import "./landing-layout.css";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Brand } from "../kit/brand.tsx";
import { LanguageSwitch } from "../kit/language-switch.tsx";
import { paintMurmuration } from "./murmuration.ts";

/** The evening sky behind the pages that come before a room. */
export function LandingLayout({ tall, children }: { tall?: boolean; children: ComponentChildren }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => paintMurmuration(canvas.current as HTMLCanvasElement), []);
  return (
    <div class="landing" data-tall={tall}>
      <div class="landing-scenery" aria-hidden="true">
        <canvas ref={canvas} />
        <svg viewBox="0 0 1200 120" preserveAspectRatio="none" aria-hidden="true">
          <path fill="#5b3760" d="M0 52Q140 8 310 40T640 44 930 22 1200 46V120H0Z" />
          <path fill="#2b2148" d="M0 66Q190 96 400 66T800 72 1200 56V120H0Z" />
          <path fill="var(--night)" d="M0 98Q260 70 560 98T1200 88V121H0Z" />
        </svg>
      </div>
      <header class="row apart">
        <Brand />
        <LanguageSwitch />
      </header>
      <main>{children}</main>
    </div>
  );
}
