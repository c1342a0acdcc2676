import type { Engine } from "../../../runtime/engine.ts";
import { toPsError } from "../../../runtime/errors/failures.ts";
import { now, waitFor } from "../../../runtime/threads/interrupt.ts";
import { errorRecord, psError } from "../../../runtime/values/error.ts";
import type { ErrorRecord } from "../../../runtime/values/error-record.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { type Change, ChangeMerger, lostWrite } from "../crossing/changes.ts";
import { Packer } from "../crossing/pack.ts";
import { Unpacker } from "../crossing/unpack.ts";
import { Batch } from "./batch.ts";
import { Inbox } from "./inbox.ts";
import type { FromWorker, Report } from "./protocol.ts";
import { Seat } from "./seat.ts";
import type { Throttle, Throttled } from "./throttle.ts";
import type { Work } from "./work.ts";
import { WorkerThread } from "./worker-thread.ts";

/** Quick items travel together, enough of them to make a message's cost small. */
const BATCH_MS = 8;
const LARGEST_BATCH = 512;
/** With -KeepOrder, how many items may finish while an earlier one still runs. */
const MOST_ITEMS_AHEAD = 4096;
/** After a stop: how long a worker has to notice, and then for its `finally` blocks. */
const NOTICE_MS = 300;
const CLEAN_UP_MS = 5000;
/** How often whoever waits for a task calls `checkWorkers`. */
export const WORKER_CHECK_MS = 1000;

interface TaskOptions {
  readonly throttle: Throttle;
  readonly keepOrder?: boolean;
  /** Makes it a job's task: items go one at a time, and this is called whenever there is something to deliver. */
  readonly onEvents?: () => void;
}

/** Runs one script block for many items on worker threads. It goes on while the script does something else. */
export class Task implements Throttled {
  readonly inbox: Inbox;
  /** How many workers have served it. */
  seatCount = 0;
  private readonly throttle: Throttle;
  private readonly seats = new Set<Seat>();
  private readonly merger = new ChangeMerger();
  /** The variables for which a lost write has been reported. */
  private readonly contested = new Set<string>();
  private queue: { number: number; item: Value }[] = [];
  private itemCount = 0;
  private batchSize = 1;
  private inputEnded = false;
  private readonly retry = (): void => this.react(() => this.schedule());

  constructor(
    private readonly engine: Engine,
    private readonly work: Work,
    private readonly options: TaskOptions,
  ) {
    this.inbox = new Inbox(options.keepOrder ?? false);
    this.throttle = options.throttle;
    this.throttle.tasks.add(this);
  }

  /** Whether the source of items should wait. */
  get isFull(): boolean {
    const ahead = this.itemCount - this.inbox.finishedItems;
    const enough = this.throttle.limit * this.batchSize * 2;
    return this.queue.length >= enough || ahead >= MOST_ITEMS_AHEAD + enough;
  }

  /** Whether the workers are done. The inbox may still hold events. */
  get isOver(): boolean {
    return this.inputEnded && this.queue.length === 0 && this.seats.size === 0;
  }

  get runningCount(): number {
    return [...this.seats].filter(({ batch }) => batch).length;
  }

  add(item: Value): void {
    this.queue.push({ number: this.itemCount++, item });
    this.schedule();
  }

  endInput(): void {
    this.inputEnded = true;
    this.schedule();
  }

  schedule(): void {
    const { throttle } = this;
    while (throttle.room > 0 && (this.queue.length > 0 || this.fullestBatch())) {
      const seat = this.freeSeat();
      if (!seat) return WorkerThread.request(Math.min(throttle.room, this.queue.length || 1), this.retry);
      if (this.queue.length === 0) this.takeBackItems();
      if (this.queue.length > 0) this.dispatch(seat);
    }
    if (this.queue.length > 0) {
      // The other tasks of a pool may be waiting for a reader that is waiting for this one.
      if (throttle.tasks.size > 1 && this.runningCount === 0) throttle.stopHoldingBack();
    } else if (this.inputEnded) {
      for (const seat of this.seats) if (!seat.batch) seat.close();
      if (this.seats.size === 0) throttle.tasks.delete(this);
    }
  }

  stopHoldingBack(): void {
    for (const { batch, thread } of this.seats) {
      batch?.stopHoldingBack();
      thread.wake();
    }
  }

  /** Drops the items that have not begun, and interrupts the rest. */
  beginStop(): void {
    this.inputEnded = true;
    this.queue = [];
    this.stopHoldingBack();
    for (const seat of this.seats) {
      seat.batch?.takeBack();
      if (seat.batch && !seat.isClosing) seat.thread.interrupt();
      seat.close();
    }
  }

  /** Returns once no worker runs the task any more. One that does not stop by itself is ended. */
  stop(): void {
    this.beginStop();
    for (const start = now(); this.seats.size > 0;) {
      waitFor(() => this.seats.size === 0 || undefined, { timeoutMs: NOTICE_MS, uninterruptible: true });
      const isLate = now() - start > CLEAN_UP_MS;
      for (const seat of this.seats) if (isLate || seat.thread.isStuck) this.abandon(seat);
    }
    this.throttle.tasks.delete(this);
    this.inbox.admitAll();
  }

  checkWorkers(): void {
    const hasFailed = WorkerThread.dropFailedStarts();
    this.react(() => {
      if (hasFailed && this.seats.size === 0 && this.queue.length > 0) {
        throw psError("A worker thread could not start.", { id: "PSTaskException", category: "ResourceUnavailable" });
      }
      this.schedule();
    });
    for (const seat of this.seats) {
      if (!seat.thread.hasDied) continue;
      this.react(() =>
        this.abandon(
          seat,
          errorRecord("A worker thread ended unexpectedly. It may have run out of memory.", {
            id: "PSTaskException",
            category: "LimitsExceeded",
          }),
        ),
      );
    }
  }

  private freeSeat(): Seat | undefined {
    for (const seat of this.seats) if (!seat.batch && !seat.isClosing) return seat;
    const thread = WorkerThread.take();
    if (!thread) return undefined;
    const seat = new Seat(thread, this.work);
    thread.listener = (message) => this.react(() => this.handle(seat, message));
    this.seats.add(seat);
    this.seatCount++;
    return seat;
  }

  private fullestBatch(): Batch | undefined {
    let fullest: Batch | undefined;
    for (const { batch } of this.seats) if (batch && batch.unclaimed > (fullest?.unclaimed ?? 0)) fullest = batch;
    return fullest;
  }

  private takeBackItems(batch = this.fullestBatch()): void {
    if (!batch) return;
    const items = batch.takeBack();
    const first = batch.first + batch.items.length;
    this.queue.unshift(...items.map((item, index) => ({ number: first + index, item })));
  }

  private dispatch(seat: Seat): void {
    const { queue } = this;
    const first = queue[0]?.number ?? 0;
    const most = Math.min(this.batchSize, Math.ceil(queue.length / this.throttle.limit));
    let count = 1;
    while (count < most && queue[count]?.number === first + count) count++;
    seat.run(
      new Batch(
        first,
        queue.splice(0, count).map(({ item }) => item),
      ),
    );
    this.throttle.running++;
    if (!this.options.onEvents) return;
    seat.batch?.stopHoldingBack();
    this.inbox.add((receiver) => receiver.started?.(first));
  }

  /** Mail is read in the middle of whatever the thread was doing, which may even be another session's script. */
  private react(action: () => void): void {
    this.engine.activate(() => {
      try {
        action();
      } catch (thrown) {
        this.report(toPsError(thrown).record);
        this.beginStop();
      }
      this.options.onEvents?.();
    });
  }

  private report(record: ErrorRecord): void {
    this.inbox.add((receiver) => receiver.event("error", record, 0));
  }

  private handle(seat: Seat, message: FromWorker): void {
    if (message.kind === "report") this.takeReport(seat, message);
    else if (message.kind === "question") seat.answer(message, this.engine);
    else if (message.kind === "closed") this.vacate(seat, message.changes);
    else if (message.kind === "progress" && !this.options.onEvents) {
      this.inbox.add(() => this.engine.host.showProgress?.(message.progress));
    }
  }

  private takeReport(seat: Seat, report: Report): void {
    const { batch } = seat;
    if (!batch) return;
    this.inbox.addReport(seat, batch, report);
    if (!report.done) return;
    const fitting = Math.floor((BATCH_MS * batch.items.length) / report.done.milliseconds);
    if (!this.options.onEvents) this.batchSize = Math.max(1, Math.min(fitting, this.batchSize * 2, LARGEST_BATCH));
    seat.batch = undefined;
    this.throttle.release();
    this.schedule();
  }

  private vacate(seat: Seat, changes: readonly Change[]): void {
    this.seats.delete(seat);
    const refused = this.merger.apply(changes, seat.originals, new Unpacker(seat.lender));
    for (const name of refused.map(({ original }) => seat.variableOf(original))) {
      if (this.contested.has(name)) continue;
      this.contested.add(name);
      this.report(
        lostWrite(`Several threads changed the same part of ${name}, and only one of the changes was kept.`).record,
      );
    }
    seat.thread.release();
    this.schedule();
  }

  private abandon(seat: Seat, failure?: ErrorRecord): void {
    seat.thread.terminate();
    this.seats.delete(seat);
    if (!seat.batch) return;
    if (failure) this.takeBackItems(seat.batch);
    const values = failure ? [new Packer({}, "copy").pack(failure)] : [];
    const done = { milliseconds: Infinity, changes: [] };
    this.takeReport(seat, { kind: "report", kinds: values.map(() => "failure"), values, done });
  }
}
