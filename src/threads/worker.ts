import { serveTasks } from "../builtins/parallel/workers/serve-tasks.ts";
import { threadData } from "../runtime/threads/start-thread.ts";
import { Shell } from "../shell.ts";

export function runWorker(): void {
  serveTasks(threadData(), (options) => new Shell(options));
}
