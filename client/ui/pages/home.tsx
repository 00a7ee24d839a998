import "./home.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { createRoom, refusalIn } from "../../net/api.ts";
import { holdSeat, newSeat } from "../../net/seats.ts";
import { explain, t } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import { Icon } from "../kit/icon.tsx";
import { toast } from "../kit/toasts.tsx";
import { navigate, ROOT } from "../navigation.ts";
import { CodeForm } from "./code-form.tsx";
import { Dusk } from "./dusk.tsx";
import { PresetGallery } from "./preset-gallery.tsx";

export function HomePage(): VNode {
  const starting = useSignal(false);
  const text = t().home;

  const start = async (preset?: string): Promise<void> => {
    if (starting.value) return;
    starting.value = true;
    try {
      const { code, hostKey } = await createRoom(ROOT, { preset });
      navigate(`join/${code}`);
      holdSeat(newSeat(code, { hostKey }));
    } catch (error) {
      toast(explain(refusalIn(error)));
      starting.value = false;
    }
  };

  return (
    <Dusk>
      <div class="hero">
        <h1>{text.headline}</h1>
        <p class="hero-lede">{text.lede}</p>
        <div class="hero-start">
          <Button tone="primary" size="large" aria-busy={starting.value} onClick={() => start()}>
            {starting.value ? text.starting : text.start}
            <Icon name="onward" />
          </Button>
          <p>{text.noAccount}</p>
        </div>
        <CodeForm />
      </div>
      <PresetGallery onChoose={start} />
    </Dusk>
  );
}
