import { setTimeout as sleep } from "node:timers/promises";
import { matchMaker } from "@colyseus/core";
import { Router } from "express";
import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import { TICKS_PER_FRAME } from "../../../shared/protocol/limits.ts";
import { Refusal } from "../../../shared/protocol/refusals.ts";
import { tryWriting } from "../../store/rooms.ts";
import type { RouteContext } from "../access.ts";

const READY_WITHIN_MS = 2000;

function metricsOf({ services: { capacity, totals }, directory, joins }: RouteContext): Registry {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const clients = (): number =>
    [...directory.local].reduce((sum, { session }) => sum + (session?.room.connections.all.size ?? 0), 0);
  const gauges: [name: string, help: string, read: () => number][] = [
    ["rooms", "Live rooms", () => directory.local.size],
    ["clients", "Connected participants and watchers", clients],
    ["birds", "Birds in live rooms", () => capacity.birds],
    ["overloaded", "1 while a room cannot keep its pace", () => Number(capacity.overloaded)],
    ["waiting_joins", "People who have a place in the queue to join", () => joins.size],
    ["stored_bytes", "The size of the database", () => capacity.storedBytes],
  ];
  const counters: typeof gauges = [
    ["ticks_total", "Ticks that rooms were in time for", () => totals.updates * TICKS_PER_FRAME],
    ["tick_seconds_total", "Time that rooms took over their ticks", () => totals.updateMs / 1000],
    ["missed_ticks_total", "Ticks that rooms wrote off", () => totals.missedUpdates * TICKS_PER_FRAME],
    ["sent_bytes_total", "Bytes sent to rooms' clients", () => totals.sentBytes],
    ["failed_saves_total", "Writes to the database that failed", () => totals.failedSaves],
    ["refused_requests_total", "HTTP requests and joins that were refused", () => totals.refusedRequests],
  ];
  for (const [Metric, rows] of [
    [Gauge, gauges],
    [Counter, counters],
  ] as const) {
    for (const [name, help, read] of rows) {
      const metric: Gauge | Counter = new Metric({
        name: `flockroom_${name}`,
        help,
        registers: [registry],
        collect() {
          metric.reset();
          metric.inc(read());
        },
      });
    }
  }
  return registry;
}

export function operatorRoutes(context: RouteContext): Router {
  const { services, directory, access } = context;
  const registry = metricsOf(context);

  async function checkAnswers(complaint: string, answer: Promise<unknown>): Promise<void> {
    const answered = answer.then(
      () => true,
      () => false,
    );
    if (await Promise.race([answered, sleep(READY_WITHIN_MS, false, { ref: false })])) return;
    throw new Refusal("try-again", complaint);
  }

  return Router()
    .get("/healthz", (_request, response) => {
      response.json({ status: "ok" });
    })
    .get("/readyz", async (_request, response) => {
      if (directory.draining) throw new Refusal("try-again", "The server is shutting down.");
      // The cause is for hosts and the log, since anybody may ask this route.
      if ([...directory.local].some(({ session }) => session?.room.saver.trouble))
        throw new Refusal("try-again", "Changes are not being saved.");
      await checkAnswers("The database does not answer, or takes no writes.", tryWriting(services.db));
      await checkAnswers("Redis does not answer.", matchMaker.presence.exists("ready"));
      response.json({ status: "ready" });
    })
    .get("/metrics", async (request, response) => {
      await access.admin(request);
      response.type(registry.contentType).send(await registry.metrics());
    });
}
