/**
 * How other threads get the attention of an engine that never returns to its event loop.
 * Each thread has its own flag and doorbell, in memory that the others can write to.
 */

const FLAGS = 0;
const DOORBELL = 1;

/** Ctrl-C, or a stop sent to a worker. */
const INTERRUPT = 1;
/** Output is waiting in a buffer, so a busy engine must look at the clock now and then. */
const HOLDING = 2;
/** Another thread has sent something that cannot wait until the script asks for it. */
const MAIL = 4;

/** Loops and pipeline writes test `interruptFlag[0] !== 0`, and only then call `takeInterrupt`. */
export const interruptFlag: Int32Array = new Int32Array(new SharedArrayBuffer(8));

/** Clears the flag, so that `finally` blocks can run, and says whether it stood for an interrupt. */
export function takeInterrupt(): boolean {
  if (interruptFlag[FLAGS] === HOLDING && ++pollsWhileHolding % POLLS_PER_CLOCK_READING !== 0) return false;
  flushWhere((hold) => now() >= hold.due);
  readMail();
  if (!isInterrupted()) return false;
  Atomics.and(interruptFlag, FLAGS, ~INTERRUPT);
  Atomics.notify(interruptFlag, FLAGS);
  return true;
}

/** Whether an interrupt is waiting for the engine to take it. */
export function isInterrupted(flag: Int32Array = interruptFlag): boolean {
  return (Atomics.load(flag, FLAGS) & INTERRUPT) !== 0;
}

export function raiseInterrupt(flag: Int32Array = interruptFlag): void {
  Atomics.or(flag, FLAGS, INTERRUPT);
  ringDoorbell(flag);
}

/** Blocks another thread for a while, and says whether the owner of `flag` has taken its interrupt. */
export function awaitInterruptTaken(flag: Int32Array, milliseconds: number): boolean {
  const flags = Atomics.load(flag, FLAGS);
  if (flags & INTERRUPT) Atomics.wait(flag, FLAGS, flags, milliseconds);
  return !isInterrupted(flag);
}

/** Wakes the thread that owns `flag`, so that it looks again at what it waits for. */
export function ringDoorbell(flag: Int32Array): void {
  Atomics.add(flag, DOORBELL, 1);
  Atomics.notify(flag, DOORBELL);
}

/** Changes whenever another thread has sent this one something. */
export function doorbellCount(): number {
  return Atomics.load(interruptFlag, DOORBELL);
}

let mailReader: (() => void) | undefined;
let readingMail = false;

/** `reader` runs at the engine's next poll or wait after `announceMail`, so it must not throw. */
export function onMail(reader: () => void): void {
  mailReader = reader;
}

export function announceMail(flag: Int32Array): void {
  Atomics.or(flag, FLAGS, MAIL);
  ringDoorbell(flag);
}

function readMail(): void {
  if (readingMail || (Atomics.load(interruptFlag, FLAGS) & MAIL) === 0) return;
  Atomics.and(interruptFlag, FLAGS, ~MAIL);
  readingMail = true;
  try {
    mailReader?.();
  } finally {
    readingMail = false;
  }
}

/** After a run that was cut off, in which no `finally` block ran. */
export function resumeMail(): void {
  readingMail = false;
}

interface Flushable {
  /** Runs at any moment of the script, so it must not throw. */
  flush(): void;
}

interface Hold {
  readonly due: number;
  /** Whether it may be held through a wait that can be woken in time. */
  readonly isPatient: boolean;
}

const LONGEST_HOLD_MS = 50;
const POLLS_PER_CLOCK_READING = 16;
const held = new Map<Flushable, Hold>();
let pollsWhileHolding = 0;

/** Call when a buffer stops being empty: it is flushed before the engine next waits, or shortly if it stays busy. */
export function flushSoon(buffer: Flushable): void {
  hold(buffer, LONGEST_HOLD_MS, false);
}

/** For a buffer that gains from more input, such as a table's first rows: a short wait does not flush it. */
export function flushWithin(buffer: Flushable, milliseconds: number): void {
  hold(buffer, milliseconds, true);
}

function hold(buffer: Flushable, milliseconds: number, isPatient: boolean): void {
  if (!held.has(buffer)) held.set(buffer, { due: now() + milliseconds, isPatient });
  Atomics.or(interruptFlag, FLAGS, HOLDING);
}

/** Call before blocking in any way other than `waitFor`, so that no output is held meanwhile. */
export function prepareToWait(): void {
  flushWhere(() => true);
}

/** What one buffer flushes into another is seen in the same pass. */
function flushWhere(isDue: (hold: Hold) => boolean): void {
  for (const [buffer, hold] of held) if (isDue(hold) && held.delete(buffer)) buffer.flush();
  if (held.size === 0) Atomics.and(interruptFlag, FLAGS, ~HOLDING);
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
    const rings = doorbellCount();
    readMail();
    const value = poll();
    if (value !== undefined) return value;
    if (!options.uninterruptible && isInterrupted()) return undefined;
    if (now() >= deadline) return undefined;
    flushWhere(({ isPatient, due }) => !isPatient || now() >= due);
    const wakeUp = Math.min(deadline, ...Array.from(held.values(), ({ due }) => due));
    Atomics.wait(interruptFlag, DOORBELL, rings, wakeUp - now());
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
