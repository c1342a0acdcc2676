import type { Engine } from "../../../runtime/engine.ts";
import { defineEnum } from "../../../runtime/values/define-type.ts";
import { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { emptyBody, PsType } from "../../../runtime/values/type.ts";
import { automation } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import type { Receiver } from "../workers/inbox.ts";
import type { EventKind } from "../workers/protocol.ts";
import { Task } from "../workers/task.ts";
import type { Throttle } from "../workers/throttle.ts";
import type { Work } from "../workers/work.ts";

// prettier-ignore
const states = ["NotStarted", "Running", "Completed", "Failed", "Stopped", "Blocked", "Suspended", "Disconnected", "Suspending", "Stopping", "AtBreakpoint"] as const;
type JobState = (typeof states)[number];
export const jobStateType = defineEnum(`${automation}.JobState`, states);

export const jobType = new PsType(`${automation}.Job`, emptyBody);
const derived = (name: string): PsType => new PsType(name, () => ({ base: jobType }));

export const jobKinds = {
  BackgroundJob: derived(`${automation}.PSRemotingJob`),
  BackgroundChildJob: derived(`${automation}.PSRemotingChildJob`),
  ThreadJob: derived("Microsoft.PowerShell.ThreadJob.ThreadJob"),
  PSTaskJob: derived(`${automation}.PSTasks.PSTaskJob`),
  PSTaskChildJob: derived(`${automation}.PSTasks.PSTaskChildJob`),
};
export type JobKind = keyof typeof jobKinds;

interface JobEvent {
  readonly kind: EventKind;
  readonly value: Value;
}

export abstract class Job extends PsObject {
  name: string;
  /** What it has written and nobody has received. */
  events: JobEvent[] = [];
  /** The error that ended it. */
  failure: ErrorRecord | undefined;
  readonly children: Job[] = [];
  readonly instanceId = crypto.randomUUID();
  readonly beginTime = Date.now();
  endTime: number | undefined;
  state: JobState = "NotStarted";

  constructor(
    readonly id: number,
    readonly kind: JobKind,
    readonly command: string,
  ) {
    super();
    this.name = `Job${id}`;
  }

  get type(): PsType {
    return jobKinds[this.kind];
  }

  get isFinished(): boolean {
    return this.endTime !== undefined;
  }

  get hasMoreData(): boolean {
    return !this.isFinished || this.events.length > 0 || this.children.some((child) => child.hasMoreData);
  }

  /** The job whose task does its work. */
  abstract get root(): RootJob;

  finish(state: JobState): void {
    if (this.isFinished) return;
    this.state = state;
    this.endTime = Date.now();
  }
}

class ChildJob extends Job {
  constructor(
    id: number,
    readonly root: RootJob,
  ) {
    super(id, root.kind === "PSTaskJob" ? "PSTaskChildJob" : "BackgroundChildJob", root.command);
  }
}

/** A job as the user starts it. A thread job does its own work; the others have a child job for each item. */
export class RootJob extends Job implements Receiver {
  readonly task: Task;
  private isStopping = false;

  constructor(
    engine: Engine,
    private readonly nextId: () => number,
    kind: JobKind,
    private readonly work: Work,
    throttle: Throttle,
  ) {
    super(nextId(), kind, work.block.toString());
    this.task = new Task(engine, work, { throttle, onEvents: () => this.update() });
  }

  get root(): RootJob {
    return this;
  }

  get sessionCount(): number {
    return this.work.sessionPerItem ? this.children.length : this.task.seatCount;
  }

  add(item: Value): void {
    if (this.kind !== "ThreadJob") {
      this.children.push(new ChildJob(this.nextId(), this));
      this.state = "Running";
    }
    this.task.add(item);
  }

  endInput(): void {
    this.task.endInput();
    this.update();
  }

  beginStop(): void {
    this.isStopping = true;
    this.task.beginStop();
  }

  stop(): void {
    this.beginStop();
    this.task.stop();
    this.update();
    for (const job of [...this.children, this]) job.finish("Stopped");
  }

  started(item: number): void {
    this.runnerOf(item).state = "Running";
  }

  event(kind: EventKind, value: Value, item: number): void {
    const job = this.runnerOf(item);
    job.events.push({ kind, value });
    if (kind === "failure" && value instanceof ErrorRecord) job.failure = value;
  }

  finished(item: number): void {
    const job = this.runnerOf(item);
    if (job !== this) job.finish(this.endingOf([job]));
  }

  private runnerOf(item: number): Job {
    return this.children[item] ?? this;
  }

  private endingOf(jobs: readonly Job[]): JobState {
    if (this.isStopping) return "Stopped";
    return jobs.some(({ failure }) => failure) ? "Failed" : "Completed";
  }

  private update(): void {
    this.task.inbox.deliver(this);
    if (this.task.isOver) this.finish(this.endingOf([this, ...this.children]));
  }
}
