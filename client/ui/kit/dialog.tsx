import "./dialog.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, ComponentProps, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../text/core.ts";
import { Button, IconButton } from "./button.tsx";

interface DialogProps {
  title: string;
  /** Takes most of the screen, and leaves it to its content to scroll. */
  large?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

/** Open for as long as it is drawn. */
export function Dialog({ title, large, onClose, children }: DialogProps): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing hands the focus back to whatever opened it.
    return () => shown?.close();
  }, []);
  return (
    <dialog class="dialog" data-large={large} ref={dialog} aria-labelledby={id} onClose={onClose}>
      <div class="stack">
        <div class="row apart">
          <h2 id={id}>{title}</h2>
          <IconButton icon="close" label={t().common.close} onClick={onClose} />
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface DialogButtonProps {
  title: string;
  button: ComponentProps<typeof Button>;
  children(close: () => void): ComponentChildren;
}

/** A button that asks before it acts. It bears the dialog's title unless it has children of its own. */
export function DialogButton({ title, button, children }: DialogButtonProps): VNode {
  const open = useSignal(false);
  const show = (shown: boolean) => (): void => {
    open.value = shown;
  };
  return (
    <>
      <Button aria-haspopup="dialog" {...button} onClick={show(true)}>
        {button.children ?? title}
      </Button>
      {open.value && (
        <Dialog title={title} onClose={show(false)}>
          {children(show(false))}
        </Dialog>
      )}
    </>
  );
}
