// The caller's handle on each worker thread, and the threads that wait for work.
import { existsSync } from "node:fs";
import type { MessagePort, Worker } from "node:worker_threads";
import { lazy } from "../../../runtime/lazy.ts";
import {
  interruptFlag,
  isInterrupted,
  now,
  onMail,
  raiseInterrupt,
  ringDoorbell,
} from "../../../runtime/threads/interrupt.ts";
import { receive, startThread } from "../../../runtime/threads/start-thread.ts";
import type { FromWorker, ToWorker, WorkerData } from "./protocol.ts";

/** As deep a recursion as the main thread allows. */
const STACK_MEGABYTES = 8;
const MOST_IDLE_THREADS = 32;
const LONGEST_START_MS = 30_000;

const all = new Set<WorkerThread>();
const idle: WorkerThread[] = [];
/** Those who asked for a thread when none was idle. */
const waiting = new Set<() => void>();
let starting = 0;

/** Starting a thread is all computation, so more at once would make each of them late. */
const mostStarting = lazy(() => Math.max(2, process.getBuiltinModule("node:os").availableParallelism()));

function readAllMail(): void {
  for (const thread of all) thread.readMail();
}

export class WorkerThread {
  listener: ((message: FromWorker) => void) | undefined;
  private readonly startedAt = now();
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private flag: Int32Array | undefined;
  private systemId: string | undefined;

  private constructor() {
    const { port1, port2 } = new MessageChannel();
    const data: WorkerData = { port: port2, callerFlag: interruptFlag };
    this.port = port1;
    this.worker = startThread("worker", data, {
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    // While the prompt waits for a key the event loop runs, and jobs must be served from there.
    port1.on("message", (message: FromWorker) => this.handle(message)).unref();
    this.worker.on("error", () => {});
    all.add(this);
    starting++;
    onMail(readAllMail);
  }

  static take(): WorkerThread | undefined {
    return idle.pop();
  }

  /** Starts threads, and calls `retry` as soon as one can be taken. */
  static request(count: number, retry: () => void): void {
    waiting.add(retry);
    while (starting < Math.min(count, mostStarting())) new WorkerThread();
  }

  /** Gives up on the threads that should long have started, and says whether there were any. */
  static dropFailedStarts(): boolean {
    const failed = [...all].filter((thread) => thread.isOverdue);
    for (const thread of failed) thread.terminate();
    starting -= failed.length;
    return failed.length > 0;
  }

  get isOverdue(): boolean {
    return this.flag === undefined && now() - this.startedAt > LONGEST_START_MS;
  }

  /** Whether an interrupt has gone untaken, because the thread is in something that cannot be polled. */
  get isStuck(): boolean {
    return this.flag !== undefined && isInterrupted(this.flag);
  }

  /** Node reports a thread that ran out of memory only on the event loop, so this asks the system. */
  get hasDied(): boolean {
    return this.systemId !== undefined && !existsSync(`/proc/${this.systemId}`);
  }

  post(message: ToWorker): void {
    this.port.postMessage(message);
    this.wake();
  }

  wake(): void {
    if (this.flag) ringDoorbell(this.flag);
  }

  interrupt(): void {
    if (this.flag) raiseInterrupt(this.flag);
  }

  release(): void {
    this.listener = undefined;
    idle.push(this);
    // A task that is still short of threads asks again, and must not be called again in this round.
    const retries = [...waiting];
    for (const retry of retries) if (idle.length > 0 && waiting.delete(retry)) retry();
    if (idle.length > MOST_IDLE_THREADS) idle.shift()?.terminate();
  }

  terminate(): void {
    this.listener = undefined;
    all.delete(this);
    void this.worker.terminate();
  }

  readMail(): void {
    for (let message; (message = receive<FromWorker>(this.port));) this.handle(message);
  }

  private handle(message: FromWorker): void {
    if (message.kind !== "ready") return this.listener?.(message);
    this.flag = message.flag;
    this.systemId = message.systemId;
    starting--;
    // Whoever is left waiting asks again, and so starts the next thread.
    const retries = [...waiting];
    this.release();
    for (const retry of retries) if (waiting.delete(retry)) retry();
  }
}
