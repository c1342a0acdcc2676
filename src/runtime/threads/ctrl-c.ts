/**
 * Signal handlers cannot run while the engine is busy, but Node can break out of a `vm` call on SIGINT, and gives
 * each signal to the call that began last. The engine runs inside one such call, and the watcher thread waits inside
 * a later one: it turns the first Ctrl-C into an interrupt, and stands aside until the engine has taken it.
 */
import { runInThisContext } from "node:vm";
import {
  awaitInterruptTaken,
  flushSoon,
  interruptFlag,
  raiseInterrupt,
  resumeMail,
  takeInterrupt,
} from "./interrupt.ts";
import { startThread } from "./start-thread.ts";

interface WatcherData {
  flag: Int32Array;
  turns: Int32Array;
}

/** The engine counts its runs in `WANTED`; the watcher answers in `WATCHED` once it is in front of that run. */
const WANTED = 0;
const WATCHED = 1;
/** Set while the engine is in a system call that only a signal can end. */
const BLOCKED = 2;
const PATIENCE_MS = 200;
const WATCHER_START_LIMIT_MS = 5000;

let turns: Int32Array | undefined;
let running = false;
const cutOffCleanUps = new Set<() => void>();

/**
 * Runs `work` so that Ctrl-C cannot kill the process. Returns false when `work` was cut off with no clean-up: by a
 * second Ctrl-C that came before the first was taken, or by a first in the moments before the watcher has started.
 */
export function runInterruptibly(work: () => void): boolean {
  const wasRunning = running;
  try {
    const finished = breakOnSigint(() => {
      running = true;
      if (turns) callWatcher(turns);
      else flushSoon({ flush: startWatcher });
      work();
    });
    resumeMail();
    if (!finished) for (const cleanUp of cutOffCleanUps) if (cutOffCleanUps.delete(cleanUp)) cleanUp();
    return finished;
  } finally {
    running = wasRunning;
    takeInterrupt();
  }
}

/** For what must not outlive a run that is cut off. Call the result once the work has ended in the usual way. */
export function whenCutOff(cleanUp: () => void): () => void {
  cutOffCleanUps.add(cleanUp);
  return () => void cutOffCleanUps.delete(cleanUp);
}

/** The watcher costs a thread, so a run goes without it until it first waits, or has been busy for a while. */
function startWatcher(): void {
  if (turns || !running) return;
  turns = new Int32Array(new SharedArrayBuffer(12));
  callWatcher(turns);
  startThread("watcher", { flag: interruptFlag, turns } satisfies WatcherData);
}

function callWatcher(turns: Int32Array): void {
  Atomics.add(turns, WANTED, 1);
  Atomics.notify(turns, WANTED);
}

/** Call before doing what must be undone: once this returns, Ctrl-C is sure to unwind the script. */
export function expectCleanUp(): void {
  startWatcher();
  if (!turns || !running) return;
  for (let watched; (watched = Atomics.load(turns, WATCHED)) !== Atomics.load(turns, WANTED);) {
    if (Atomics.wait(turns, WATCHED, watched, WATCHER_START_LIMIT_MS) === "timed-out") return;
  }
}

/** For a system call that may block for ever, so that no Ctrl-C is lost on the way into it. */
export function blocking<Result>(call: () => Result): Result {
  if (turns) Atomics.store(turns, BLOCKED, 1);
  try {
    return call();
  } finally {
    if (turns) Atomics.store(turns, BLOCKED, 0);
  }
}

/** The whole life of the watcher thread. */
export function watchForCtrlC({ flag, turns }: WatcherData): never {
  for (;;) {
    const turnEnded = breakOnSigint(() => {
      const turn = Atomics.load(turns, WANTED);
      Atomics.store(turns, WATCHED, turn);
      Atomics.notify(turns, WATCHED);
      Atomics.wait(turns, WANTED, turn);
    });
    if (turnEnded) continue;
    raiseInterrupt(flag);
    while (!awaitInterruptTaken(flag, PATIENCE_MS)) {
      if (Atomics.load(turns, BLOCKED) !== 0) breakOnSigint(signalAgain);
    }
  }
}

/** Ctrl-C came just before the engine blocked. Another signal wakes it, and the watcher, standing in front, takes that. */
function signalAgain(): void {
  process.kill(process.pid, "SIGINT");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WATCHER_START_LIMIT_MS);
}

/** Returns false when SIGINT broke off `work`. */
function breakOnSigint(work: () => void): boolean {
  Reflect.set(globalThis, Symbol.for("psl.work"), work);
  try {
    runInThisContext('globalThis[Symbol.for("psl.work")]()', { breakOnSigint: true, displayErrors: false });
    return true;
  } catch (error) {
    if (error instanceof Error && "code" in error && error.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return false;
    throw error;
  }
}
