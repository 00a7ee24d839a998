import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Reports an element's size in pixels before each paint that changes it. Container queries are too new. */
export function useSize<Sized extends HTMLElement>(
  onSize: (element: Sized, width: number, height: number) => void,
): RefObject<Sized | null> {
  const ref = useRef<Sized>(null);
  useLayoutEffect(() => {
    const element = ref.current as Sized;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      onSize(element, contentRect.width, contentRect.height),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return ref;
}
