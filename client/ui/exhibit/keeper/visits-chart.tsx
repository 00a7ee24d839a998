import "./visits-chart.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ExhibitStatus } from "../../../../shared/protocol/exhibit.ts";
import { keeperText } from "../../../text/keeper.ts";
import { Card } from "./card.tsx";
import { dayBefore, formatMoment, hoursOf } from "./times.ts";

const DAYS_KEPT = 14;
const LABEL_EVERY_HOURS = 3;

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const clock = (hour: number): string => `${hour}:00`;

/** Bars for the eye, and the same list in words for a screen reader. The days below pick what it shows. */
export function VisitsChart({ visits }: Pick<ExhibitStatus, "visits">): VNode {
  const picked = useSignal(DAYS_KEPT - 1);
  const text = keeperText().visits;
  const days = Array.from({ length: DAYS_KEPT }, (_, index) => {
    const ago = DAYS_KEPT - 1 - index;
    const date = dayBefore(new Date(), ago);
    const name = ago ? formatMoment(date, { weekday: "long", day: "numeric", month: "long" }) : text.today;
    const hours = hoursOf(visits, date);
    return { date, name, hours, total: sum(hours) };
  });
  const { name, hours, total } = days[picked.value];
  const peak = Math.max(...hours);
  const bestDay = Math.max(1, ...days.map((day) => day.total));
  return (
    <Card title={text.title}>
      <p>
        {name}: <b>{text.total(total)}</b>
        {total > 0 && `, ${text.busiest(clock(hours.indexOf(peak)))}`}
      </p>
      <ol class="visit-hours" aria-label={name}>
        {hours.map((count, hour) => {
          const spoken = `${clock(hour)}, ${text.total(count)}`;
          return (
            <li key={hour} aria-hidden={count === 0} style={{ "--share": count / (peak || 1) }}>
              <span class="unseen">{spoken}</span>
              <i aria-hidden="true" title={spoken} data-peak={hour === hours.indexOf(peak)}>
                {count > 0 && <b>{count}</b>}
              </i>
              {hour % LABEL_EVERY_HOURS === 0 && <small aria-hidden="true">{clock(hour)}</small>}
            </li>
          );
        })}
      </ol>
      <fieldset class="visit-days" aria-label={text.day}>
        {days.map((day, index) => (
          <label key={index} data-checked={index === picked.value} style={{ "--share": day.total / bestDay }}>
            <input
              class="cover"
              type="radio"
              name="day"
              aria-label={`${day.name}, ${text.total(day.total)}`}
              checked={index === picked.value}
              onChange={() => {
                picked.value = index;
              }}
            />
            {formatMoment(day.date, { weekday: "short" })} {day.date.getDate()}
          </label>
        ))}
      </fieldset>
      <p class="note">{text.privacy}</p>
    </Card>
  );
}
