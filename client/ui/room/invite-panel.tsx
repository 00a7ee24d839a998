import "./invite-panel.css";
import type { VNode } from "preact";
import type { RoomClient } from "../../net/room-client.ts";
import { t } from "../../text/core.ts";
import { CopyField } from "../kit/copy-field.tsx";
import { SelectField } from "../kit/field.tsx";
import { Loading } from "../kit/lazy.tsx";
import { QrCode } from "../kit/qr-code.tsx";
import { joinUrlOf, pickedAddress, wallUrlOf } from "./join-address.ts";

export function InvitePanel({ client }: { client: RoomClient }): VNode {
  const description = client.description.value;
  if (!description) return <Loading />;

  const text = t().invite;
  const addresses = [description.joinUrl, ...description.otherJoinUrls].map((url) => new URL(url).host);
  const url = joinUrlOf(description);
  return (
    <div class="stack">
      <div class="invitation">
        <QrCode url={url} />
        <p>
          <span class="note">{text.code}</span>
          <strong class="code" translate={false}>
            {client.code}
          </strong>
        </p>
      </div>
      {description.localOnly && <p class="warning">{text.localOnly}</p>}
      <CopyField label={text.link} link={url} />
      {addresses.length > 1 && (
        <SelectField
          label={text.address}
          choices={addresses.map((value) => ({ value, label: value }))}
          value={new URL(url).host}
          onChange={(value) => {
            pickedAddress.value = value;
          }}
        />
      )}
      <a href={wallUrlOf(client.code)} target="_blank" rel="noopener">
        {text.wall}
      </a>
    </div>
  );
}
