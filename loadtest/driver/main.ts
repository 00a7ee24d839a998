import { runSuite } from "../bench/suite.ts";
import { WORKLOADS } from "../workloads.ts";
import { runWorkload } from "./run-workload.ts";

await runSuite(
  Object.fromEntries(
    Object.entries(WORKLOADS).map(([name, workload]) => [name, () => runWorkload(name, workload)]),
  ),
);
