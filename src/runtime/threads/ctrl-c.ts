/**
 * Signal handlers cannot run while the engine is busy, but Node can break out of a `vm` call on SIGINT, and gives
 * each signal to the call that began last. The engine runs inside one such call, and the watcher thread waits inside
 * a later one: it turns the first Ctrl-C into an interrupt, and stands aside until the engine has taken it.
 */
import { runInThisContext } from "node:vm";
import { awaitInterruptTaken, interruptFlag, raiseInterrupt, takeInterrupt } from "./interrupt.ts";
import { startThread } from "./start-thread.ts";

export interface WatcherData {
  flag: Int32Array;
  turns: Int32Array;
}

/** The engine counts its runs in `WANTED`; the watcher answers in `WATCHED` once it is in front of that run. */
const WANTED = 0;
const WATCHED = 1;
const WATCHER_START_LIMIT_MS = 5000;

let turns: Int32Array | undefined;
let running = false;

/**
 * Runs `work` so that Ctrl-C cannot kill the process. Returns false when `work` was cut off with no clean-up: by a
 * second Ctrl-C that came before the first was taken, or by a first when nothing has called `expectCleanUp`.
 */
export function runInterruptibly(work: () => void): boolean {
  const wasRunning = running;
  try {
    return breakOnSigint(() => {
      running = true;
      if (turns) putWatcherInFront(turns);
      work();
    });
  } finally {
    running = wasRunning;
    takeInterrupt();
  }
}

/** From now on Ctrl-C unwinds the script. This costs a thread, so it waits until there is something to unwind. */
export function expectCleanUp(): void {
  if (turns || !running) return;
  turns = new Int32Array(new SharedArrayBuffer(8));
  startThread("watcher", { flag: interruptFlag, turns } satisfies WatcherData);
  putWatcherInFront(turns);
}

function putWatcherInFront(turns: Int32Array): void {
  const turn = Atomics.add(turns, WANTED, 1) + 1;
  Atomics.notify(turns, WANTED);
  for (let watched; (watched = Atomics.load(turns, WATCHED)) !== turn;) {
    if (Atomics.wait(turns, WATCHED, watched, WATCHER_START_LIMIT_MS) === "timed-out") return;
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
    awaitInterruptTaken(flag);
  }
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
