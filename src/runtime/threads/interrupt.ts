/**
 * How other threads get the attention of an engine that never returns to its event loop.
 * Each thread has its own flag and doorbell, in memory that the others can write to.
 */

const FLAGS = 0;
const DOORBELL = 1;

/** Ctrl-C, or a stop sent to a worker. */
const INTERRUPT = 1;
/** Asks a busy engine to run its chores, such as flushing output. */
const CHORES = 2;

/** Loops and pipeline writes test `interruptFlag[0] !== 0`, and only then call `takeInterrupt`. */
export const interruptFlag: Int32Array = new Int32Array(new SharedArrayBuffer(8));

/** What the owner of the process does on the engine's behalf. A library session has none. */
export interface Attendant {
  /** The engine is busy, and was asked to run its chores. */
  whileBusy(): void;
  /** The engine is about to block. */
  beforeWait(): void;
}

let attendant: Attendant | undefined;

export function setAttendant(next: Attendant): void {
  attendant = next;
}

/** Clears the flag, so that `finally` blocks can run, and says whether it stood for an interrupt. */
export function takeInterrupt(): boolean {
  const flags = Atomics.exchange(interruptFlag, FLAGS, 0);
  if (flags & CHORES) attendant?.whileBusy();
  return (flags & INTERRUPT) !== 0;
}

/** Whether an interrupt is waiting for the engine to take it. */
export function isInterrupted(flag: Int32Array = interruptFlag): boolean {
  return (Atomics.load(flag, FLAGS) & INTERRUPT) !== 0;
}

export function raiseInterrupt(flag: Int32Array = interruptFlag): void {
  Atomics.or(flag, FLAGS, INTERRUPT);
  ringDoorbell(flag);
}

export function requestChores(flag: Int32Array = interruptFlag): void {
  Atomics.or(flag, FLAGS, CHORES);
}

/** Wakes the thread that owns `flag`, so that it looks again at what it waits for. */
export function ringDoorbell(flag: Int32Array): void {
  Atomics.add(flag, DOORBELL, 1);
  Atomics.notify(flag, DOORBELL);
}

/** Call before blocking in any way other than `waitFor`, so that no output is held meanwhile. */
export function prepareToWait(): void {
  attendant?.beforeWait();
}

export interface WaitOptions {
  timeoutMs?: number;
  /** For clean-up that must finish even though an interrupt is waiting. */
  uninterruptible?: boolean;
}

/**
 * Blocks until `poll` gives a value, asking it again at each ring of the doorbell.
 * Gives undefined after the time-out or an interrupt, which stays set for the engine to take.
 */
export function waitFor<T>(poll: () => T | undefined, options: WaitOptions = {}): T | undefined {
  const deadline = options.timeoutMs === undefined ? Infinity : now() + options.timeoutMs;
  for (;;) {
    const rings = Atomics.load(interruptFlag, DOORBELL);
    const value = poll();
    if (value !== undefined) return value;
    if (!options.uninterruptible && isInterrupted()) return undefined;
    if (now() >= deadline) return undefined;
    prepareToWait();
    Atomics.wait(interruptFlag, DOORBELL, rings, deadline - now());
  }
}

/** Returns early after an interrupt, which stays set for the engine to take. */
export function sleep(milliseconds: number): void {
  waitFor(() => undefined, { timeoutMs: milliseconds });
}

/** Milliseconds on a clock that never jumps. Cheaper to reach than `performance`, which Node loads on first use. */
export function now(): number {
  return process.uptime() * 1000;
}
