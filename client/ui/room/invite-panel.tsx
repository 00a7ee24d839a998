import "./invite-panel.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Session } from "../../net/session.ts";
import { t } from "../../text/language.ts";
import { Button } from "../kit/button.tsx";
import { SelectField, TextField } from "../kit/field.tsx";
import { Loading } from "../kit/lazy.tsx";
import { QrCode } from "../kit/qr-code.tsx";
import { toast } from "../kit/toasts.tsx";
import { addressOf } from "../navigation.ts";

export function InvitePanel({ session }: { session: Session }): VNode {
  const picked = useSignal("");
  const linkField = useRef<HTMLInputElement>(null);
  const description = session.description.value;
  if (!description) return <Loading />;

  const text = t().invite;
  const urls = [description.joinUrl, ...description.otherJoinUrls];
  const url = urls.includes(picked.value) ? picked.value : description.joinUrl;
  const copy = (): void => {
    linkField.current?.select();
    // The clipboard API is missing on plain HTTP, where this older command still works.
    toast(document.execCommand("copy") ? text.copied : text.copyByHand);
  };
  return (
    <div class="stack">
      <div class="invitation">
        <QrCode url={url} />
        <p>
          <span class="note">{text.code}</span>
          <strong class="code">{session.code}</strong>
        </p>
      </div>
      {description.localOnly && <p class="warning">{text.localOnly}</p>}
      <TextField label={text.link} input={{ ref: linkField, value: url, readOnly: true }}>
        <Button onClick={copy}>{text.copy}</Button>
      </TextField>
      {urls.length > 1 && (
        <SelectField
          label={text.address}
          choices={urls.map((value) => ({ value, label: new URL(value).host }))}
          value={url}
          onChange={(value) => {
            picked.value = value;
          }}
        />
      )}
      <a
        href={addressOf(
          `wall/${session.code}${url === description.joinUrl ? "" : `?address=${new URL(url).host}`}`,
        )}
        target="_blank"
        rel="noopener"
      >
        {text.wall}
      </a>
    </div>
  );
}
