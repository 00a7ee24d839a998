import type { ComponentProps, VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "./button.tsx";

type FileButtonProps = ComponentProps<typeof Button> & { onFile(file: File): void };

/** It offers every file, since iOS greys out those whose ending it does not know. The server checks the content. */
export function FileButton({ onFile, ...button }: FileButtonProps): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    // Or else the same file, mended, could not be chosen again.
    currentTarget.value = "";
    if (file) onFile(file);
  };
  return (
    <>
      <Button icon="upload" {...button} onClick={() => picker.current?.click()} />
      <input ref={picker} type="file" hidden onChange={take} />
    </>
  );
}
