import type { Engine } from "../../../runtime/engine.ts";
import { waitFor } from "../../../runtime/threads/interrupt.ts";
import { DEFAULT_THROTTLE_LIMIT } from "../thread-pool.ts";
import { WORKER_CHECK_MS } from "../workers/task.ts";
import { Throttle } from "../workers/throttle.ts";
import type { Work } from "../workers/work.ts";
import { type Job, type JobKind, RootJob } from "./job.ts";

/** One session's jobs. They end with it. */
export class Jobs {
  readonly all = new Set<RootJob>();
  readonly threadJobThrottle = new Throttle(DEFAULT_THROTTLE_LIMIT);
  private lastId = 0;

  constructor(private readonly engine: Engine) {
    engine.closers.push(() => this.stop([...this.all]));
  }

  create(kind: JobKind, work: Work, throttle: Throttle): RootJob {
    const job = new RootJob(this.engine, () => ++this.lastId, kind, work, throttle);
    this.all.add(job);
    return job;
  }

  /** Stops them side by side, so that none starts in the room that another leaves. */
  stop(jobs: readonly Job[]): void {
    for (const { root } of jobs) root.beginStop();
    for (const { root } of jobs) root.stop();
  }

  /** Gives false if the time ran out first. */
  waitUntil(isReady: () => boolean, timeoutMs = Infinity): boolean {
    for (let left = timeoutMs; !isReady(); left -= WORKER_CHECK_MS) {
      if (left <= 0) return false;
      const isWoken = waitFor(() => isReady() || undefined, { timeoutMs: Math.min(left, WORKER_CHECK_MS) });
      this.engine.checkInterrupt();
      if (!isWoken) for (const { task } of this.all) task.checkWorkers();
    }
    return true;
  }
}
