import { serveTasks } from "../pool/serve-tasks.ts";
import { scoreAttempt } from "./missions.ts";

serveTasks(scoreAttempt);
