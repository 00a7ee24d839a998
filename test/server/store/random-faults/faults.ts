// Each fault begins, lasts for a seeded time, and is mended. Its sleeps are how long it lasts.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { using } from "../../../support/stores.ts";

/** From less than a room waits for its store, to more than a write waits for a lock. */
const aWhile = ({ random }) => sleep(random.between(300, 5000));

const holding = (cluster, begin, end) =>
  using(cluster.connect(), async (other) => {
    for (const statement of begin) await other.query(statement);
    await aWhile(cluster);
    for (const statement of end) await other.query(statement);
  });

const ANY_STORE = {
  async "a frozen node"({ nodes, rooms, pick, random }) {
    const frozen = pick(rooms).owner();
    const other = nodes.find((node) => node !== frozen);
    // A node that freezes while it holds SQLite's lock cannot be replaced, so the wait has an end.
    const deadline = performance.now() + pick([random.between(500, 6000), 15_000, 15_000]);
    let moving = true;
    frozen.child.kill("SIGSTOP");
    const moved = Promise.all(rooms.map((room) => room.moveTo(other, () => moving)));
    await Promise.race([moved, sleep(deadline - performance.now(), undefined, { ref: false })]);
    moving = false;
    frozen.child.kill("SIGCONT");
    await moved;
  },

  async "error replies from Redis"(cluster) {
    const [spoil, mend] = cluster.pick([
      ["config set maxmemory 1", "config set maxmemory 0"],
      ["config set min-replicas-to-write 1", "config set min-replicas-to-write 0"],
      ["acl setuser default -@all +acl", "acl setuser default +@all"],
    ]);
    await cluster.admin.call(...spoil.split(" "));
    await aWhile(cluster);
    await cluster.admin.call(...mend.split(" "));
  },

  /** It comes back empty, or with the snapshot from the start of the round. */
  "a restart of Redis": (cluster) =>
    cluster.redis.restart("SIGKILL", () => {
      if (cluster.random.next() < 0.3) rmSync(join(cluster.redis.folder, "dump.rdb"), { force: true });
      return aWhile(cluster);
    }),
};

const readOnly = (value) => [
  `alter system set default_transaction_read_only = ${value}`,
  "select pg_reload_conf()",
];

export const FAULTS = {
  PostgreSQL: {
    ...ANY_STORE,
    "a held lock": (cluster) =>
      holding(
        cluster,
        [`begin; lock table ${cluster.pick(["rooms", "items"])} in exclusive mode`],
        ["rollback"],
      ),
    "error replies from PostgreSQL": (cluster) => holding(cluster, readOnly("on"), readOnly("off")),
    "a restart of PostgreSQL": (cluster) =>
      cluster.postgres.restart(cluster.pick(["SIGINT", "SIGQUIT"]), () => aWhile(cluster)),
  },
  SQLite: {
    ...ANY_STORE,
    "a held lock": (cluster) => holding(cluster, ["begin immediate"], ["rollback"]),
    "errors from SQLite": (cluster) =>
      holding(
        cluster,
        ["create trigger refuse before insert on items begin select raise(abort, 'refused'); end"],
        ["drop trigger refuse"],
      ),
  },
};
