import type { Call, PendingWork } from "../../runtime/commands/call.ts";
import { InvocationInfo } from "../../runtime/commands/invocation-info.ts";
import { whenCutOff } from "../../runtime/threads/ctrl-c.ts";
import { now, waitFor } from "../../runtime/threads/interrupt.ts";
import { errorRecord } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";
import type { Receiver } from "./workers/inbox.ts";
import { type Task, WORKER_CHECK_MS } from "./workers/task.ts";
import { withId, writeEvent } from "./write-event.ts";

/** A task as a stage of a pipeline: the stages before it wait for the workers, and the workers for the stages after. */
export class ParallelRun {
  private readonly deadline: number;
  private readonly receiver: Receiver;
  private readonly forgetCutOff: () => void;

  constructor(
    readonly task: Task,
    private readonly call: Call,
    timeoutSeconds: number | undefined,
  ) {
    this.deadline = timeoutSeconds ? now() + timeoutSeconds * 1000 : Infinity;
    this.receiver = {
      event: (kind, value) => writeEvent(call, kind, kind === "failure" ? withId(value, "PSTaskException") : value),
    };
    this.forgetCutOff = whenCutOff(() => task.stop());
  }

  get isDone(): boolean {
    return this.task.isOver && !this.task.inbox.hasEvents;
  }

  /** Gives false once the time is up. */
  add(item: Value): boolean {
    this.task.add(item);
    return this.deliverUntil(() => !this.task.isFull);
  }

  endInput(): void {
    this.task.endInput();
  }

  get needsAttention(): boolean {
    return this.task.inbox.hasEvents || this.task.isOver;
  }

  keepUp(): void {
    this.deliverUntil(() => true);
  }

  finish(): void {
    this.deliverUntil(() => this.isDone);
  }

  cancel(): void {
    this.task.stop();
    this.forgetCutOff();
  }

  private deliverUntil(isReady: () => boolean): boolean {
    const { task, deadline } = this;
    for (;;) {
      task.inbox.deliver(this.receiver);
      if (deadline !== Infinity && now() >= deadline) return this.timeOut();
      if (isReady()) return true;
      const timeoutMs = Math.min(WORKER_CHECK_MS, deadline - now());
      if (!waitFor(() => task.inbox.hasEvents || isReady() || undefined, { timeoutMs })) task.checkWorkers();
      this.call.engine.checkInterrupt();
    }
  }

  private timeOut(): false {
    const { runningCount } = this.task;
    this.task.stop();
    this.task.inbox.deliver(this.receiver);
    for (let count = 0; count < runningCount; count++) {
      const stopped = errorRecord("The pipeline has been stopped.", {
        type: exceptionTypes.pipelineStopped,
        category: "OperationTimeout",
      });
      stopped.span = this.call.invocation.span;
      stopped.invocation = new InvocationInfo(stopped.span);
      stopped.hint = "The item was still running when -TimeoutSeconds had passed.";
      this.receiver.event("failure", stopped, 0);
    }
    return false;
  }
}

/** The runs that a function's `process` block has left going. */
export class PooledRuns implements PendingWork {
  private readonly runs = new Set<ParallelRun>();

  private constructor(private readonly owner: Call) {}

  static of(owner: Call): PooledRuns {
    return owner.pending instanceof PooledRuns ? owner.pending : (owner.pending = new PooledRuns(owner));
  }

  /** The function's input waits while enough is queued to keep the pool busy. */
  add(run: ParallelRun, poolLimit: number): void {
    this.runs.add(run);
    this.deliverUntilAtMost(2 * poolLimit);
  }

  finish(): void {
    this.deliverUntilAtMost(0);
  }

  cancel(): void {
    // Newest first, or each would take the room that the one before it leaves.
    for (const run of [...this.runs].reverse()) run.cancel();
  }

  private deliverUntilAtMost(count: number): void {
    const { runs } = this;
    for (;;) {
      for (const run of runs) {
        run.keepUp();
        if (run.isDone && runs.delete(run)) run.cancel();
      }
      if (runs.size <= count) return;
      const needsAttention = (): true | undefined => [...runs].some((run) => run.needsAttention) || undefined;
      if (!waitFor(needsAttention, { timeoutMs: WORKER_CHECK_MS })) for (const run of runs) run.task.checkWorkers();
      this.owner.engine.checkInterrupt();
    }
  }
}
