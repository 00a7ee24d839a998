import icon from "../../icon.svg";
import "./brand.css";
import type { VNode } from "preact";
import { addressOf } from "../navigation.ts";

export function Brand(): VNode {
  return (
    <a class="brand" href={addressOf("")} aria-label="Flockroom">
      <img src={icon} alt="" />
      <span>Flockroom</span>
    </a>
  );
}
