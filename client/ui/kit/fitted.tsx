import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** As shares of the usual type size. */
const COMFORTABLE = 0.8;
const SMALLEST = 0.3;
const HALVINGS = 6;

/** Gives `content` the largest type size at which it fits in `box`, and returns that share. */
function shrinkToFit(box: HTMLElement, content: HTMLElement): number {
  const fitsAt = (share: number): boolean => {
    content.style.fontSize = `${share}em`;
    return content.offsetHeight <= box.clientHeight && content.scrollWidth <= content.clientWidth;
  };
  if (fitsAt(1)) return 1;
  let [fits, overflows] = [SMALLEST, 1];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const between = (fits + overflows) / 2;
    if (fitsAt(between)) fits = between;
    else overflows = between;
  }
  fitsAt(fits);
  return fits;
}

interface FittedProps {
  /** Its styles must limit the height. They can also read `data-cuts`. */
  class: string;
  /** How many times the content can give something up, rather than become too small to read. */
  mostCuts: number;
  children(cuts: number): ComponentChildren;
}

/** For a screen that nobody can scroll: whatever is inside is made to fit. */
export function Fitted({ class: className, mostCuts, children }: FittedProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const cuts = useSignal(0);
  const fittedAt = useRef("");
  const parts = (): HTMLElement[] => [box.current, box.current?.firstElementChild] as HTMLElement[];
  const sizes = (): string => String(parts().map((part) => [part.offsetWidth, part.offsetHeight]));
  const adjust = (): void => {
    const [outer, content] = parts();
    if (shrinkToFit(outer, content) < COMFORTABLE && cuts.peek() < mostCuts) cuts.value++;
    fittedAt.current = sizes();
  };
  useLayoutEffect(adjust);
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const refit = (): void => {
      if (sizes() === fittedAt.current) return;
      if (cuts.peek() > 0) cuts.value = 0;
      else adjust();
    };
    // An observer may not resize what it is being told about.
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(refit);
    });
    for (const part of parts()) observer.observe(part);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);
  return (
    <div class={className} ref={box} data-cuts={cuts.value}>
      <div>{children(cuts.value)}</div>
    </div>
  );
}
