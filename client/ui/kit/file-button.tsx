import type { ComponentProps, VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "./button.tsx";

type FileButtonProps = ComponentProps<typeof Button> & { accept: string; onFile(file: File): void };

export function FileButton({ accept, onFile, ...button }: FileButtonProps): VNode {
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
      <input ref={picker} type="file" accept={accept} hidden onChange={take} />
    </>
  );
}
