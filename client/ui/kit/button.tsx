import "./button.css";
import type { ComponentProps, VNode } from "preact";
import { Icon, type IconName } from "./icon.tsx";

type ButtonProps = ComponentProps<"button"> & {
  tone?: "primary" | "plain" | "quiet" | "danger";
  size?: "small" | "large";
  icon?: IconName;
};

export function Button({ tone = "plain", size, icon, children, ...rest }: ButtonProps): VNode {
  return (
    <button type="button" class="button" data-tone={tone} data-size={size} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: IconName; label: string }): VNode {
  return <Button tone="quiet" class="button icon-only" aria-label={label} title={label} {...rest} />;
}
