import { defineConfig } from "vitest/config";

/** These start other processes or fly for minutes, so `npm run test:quick` leaves them out, with the browser. */
const SLOW = [
  "test/server/cli/**",
  "test/server/http/{bell,nginx}.test.ts",
  "test/server/room/{cluster,convergence,exhibit,experiment,fuzz,leaks,overload,sharing,slow-links,tuning,workers}.test.ts",
  "test/server/room/lesson/{released,restart}.test.ts",
  "test/server/room/lesson/shipped/**",
  "test/server/sim/models/wings.test.ts",
  "test/server/sim/tuner/**",
  "test/server/store/{durability,locks,outages}.test.ts",
  "test/server/store/random-faults/**",
  "test/server/http/slow-requests.test.ts",
];

export default defineConfig({
  test: {
    // The limits only catch hangs: tests wait on conditions and end as soon as those hold.
    projects: [
      {
        test: {
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", ...(process.env.npm_lifecycle_event === "test:quick" ? SLOW : [])],
          // Most of these wait on a room's own pace, so several share a core well.
          maxWorkers: 3,
          // Loading the server's dependencies anew for every file would take a third of the time.
          isolate: false,
          testTimeout: 120_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 30_000, interval: 20 } },
        },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          // WebGL in software is heavy, so these run after the others.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
          testTimeout: 180_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 60_000, interval: 100 } },
        },
      },
    ],
  },
});
