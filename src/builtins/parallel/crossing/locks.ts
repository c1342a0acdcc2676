import { currentEngine } from "../../../runtime/engine.ts";
import { now, prepareToWait } from "../../../runtime/threads/interrupt.ts";

const FREE = 0;
/** A thread that waits must still serve the workers, one of which may hold the lock. */
const POLL_MS = 0.2;

const thisThread = (): number => process.getBuiltinModule("node:worker_threads").threadId + 1;

const held = new Set<Lock>();

/** A lock that one thread may take several times over. Every thread's view of a shared object has the same word. */
export class Lock {
  private depth = 0;

  constructor(readonly word: Int32Array = new Int32Array(new SharedArrayBuffer(4))) {}

  get isHeld(): boolean {
    return this.depth > 0;
  }

  enter(timeoutMs = Infinity): boolean {
    const deadline = now() + timeoutMs;
    for (let holder; !this.isHeld && (holder = Atomics.compareExchange(this.word, 0, FREE, thisThread())) !== FREE;) {
      if (now() >= deadline) return false;
      prepareToWait();
      currentEngine().checkInterrupt();
      Atomics.wait(this.word, 0, holder, POLL_MS);
    }
    this.depth++;
    held.add(this);
    return true;
  }

  exit(): void {
    if (--this.depth > 0) return;
    held.delete(this);
    Atomics.store(this.word, 0, FREE);
    Atomics.notify(this.word, 0, 1);
  }
}

const locks = new WeakMap<object, Lock>();

export function lockOf(value: object, word?: Int32Array): Lock {
  let lock = locks.get(value);
  if (!lock) locks.set(value, (lock = new Lock(word)));
  return lock;
}

/** An item that has ended must not keep the others waiting. */
export function releaseLocks(): void {
  for (const lock of held) while (lock.isHeld) lock.exit();
}

export function whileLocked<Result>(value: object, action: () => Result): Result {
  const lock = lockOf(value);
  lock.enter();
  try {
    return action();
  } finally {
    lock.exit();
  }
}
