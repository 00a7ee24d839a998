import "./people-tab.css";
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { type ParticipantState, ROLES, type Role } from "../../../shared/protocol/state.ts";
import type { RoomClient } from "../../net/room-client.ts";
import { consoleText } from "../../text/console.ts";
import { t } from "../../text/core.ts";
import { language } from "../../text/language.ts";
import { hueColour } from "../../view/palette.ts";
import { Button } from "../kit/button.tsx";
import { DialogButton } from "../kit/dialog.tsx";
import { TextField } from "../kit/field.tsx";
import { Icon } from "../kit/icon.tsx";
import { Switch } from "../kit/switch.tsx";

const SWITCHES = ["locked", "hideNames", "nameFilter"] as const;

type Person = Pick<ParticipantState, "name" | "role" | "hue" | "connected"> & {
  id: string;
  poorLink: boolean;
};

interface PersonProps {
  client: RoomClient;
  person: Person;
}

function PersonForm({ client, person: { id, name }, close }: PersonProps & { close(): void }): VNode {
  const text = consoleText().people;
  const rename = (event: Event): void => {
    event.preventDefault();
    const typed = new FormData(event.currentTarget as HTMLFormElement).get("name");
    client.send("host:rename", { id, name: String(typed) });
    close();
  };
  return (
    <>
      <form onSubmit={rename}>
        <TextField
          label={text.name}
          input={{ name: "name", defaultValue: name, dir: "auto", autocomplete: "off", autofocus: true }}
        >
          <Button type="submit">{text.rename}</Button>
        </TextField>
      </form>
      <Button tone="danger" onClick={() => client.send("host:remove", { id })}>
        {text.remove}
      </Button>
      <p class="note">{text.removeNote}</p>
    </>
  );
}

function PersonRow({ client, person }: PersonProps): VNode {
  const { id, name, role, hue, connected, poorLink } = person;
  const text = consoleText().people;
  return (
    <li class="person field" data-connected={connected} style={{ "--tint": hueColour(hue) }}>
      <span class="swatch" />
      <span class="who">
        <bdi translate={false}>{name}</bdi>
        <span class={connected && !poorLink ? "unseen" : "warning"}>
          {connected ? (poorLink ? text.poorLink : text.present) : text.away}
        </span>
      </span>
      <select
        aria-label={text.roleOf(name)}
        value={role}
        data-role={role}
        disabled={client.room.replaying.value}
        onChange={(event) => client.send("host:assign", { id, role: event.currentTarget.value as Role })}
      >
        {ROLES.map((each) => (
          <option
            key={each}
            value={each}
            disabled={each === "bird" && !client.room.stage.value?.avatars.bird}
          >
            {text.roles[each]}
          </option>
        ))}
      </select>
      <DialogButton
        title={name}
        button={{
          tone: "quiet",
          class: "button icon-only",
          "aria-label": text.edit(name),
          title: text.edit(name),
          children: <Icon name="edit" />,
        }}
      >
        {(close) => <PersonForm client={client} person={person} close={close} />}
      </DialogButton>
    </li>
  );
}

function Roster({ client }: { client: RoomClient }): VNode {
  // As text, so that scores, which change with every frame, redraw nothing.
  const listed = useComputed(() =>
    JSON.stringify(
      Object.entries(client.room.participants.value).map(
        ([id, { name, role, hue, connected }]): Person => ({
          id,
          name,
          role,
          hue,
          connected,
          poorLink: client.health.value?.poorLinks?.includes(id) ?? false,
        }),
      ),
    ),
  );
  const people: Person[] = JSON.parse(listed.value);
  people.sort((a, b) => a.name.localeCompare(b.name, language.value));
  return (
    <section class="stack tight">
      <h2>{t().link.people(client.headcount.value)}</h2>
      {people.length === 0 && <p class="note">{consoleText().people.nobody}</p>}
      <ul>
        {people.map((person) => (
          <PersonRow key={person.id} client={client} person={person} />
        ))}
      </ul>
    </section>
  );
}

export function PeopleTab({ client }: { client: RoomClient }): VNode {
  const controls = client.room.controls.value;
  return (
    <div class="stack">
      <div class="stack tight">
        {SWITCHES.map((name) => (
          <Switch
            key={name}
            {...consoleText().people.switches[name]}
            on={controls[name]}
            onChange={(on) => client.send("host:controls", { [name]: on })}
          />
        ))}
      </div>
      <Roster client={client} />
    </div>
  );
}
