import type { Value } from "../../../runtime/values/value.ts";
import type { Container } from "../crossing/pack.ts";
import { CLAIMED, CREDIT } from "./protocol.ts";

/** How many reports a worker may send before the first has been read. */
const REPORTS_AHEAD = 8;
const NO_END = 2 ** 30;

/**
 * Consecutive items that go to one worker in one message. The worker claims each item as it comes to it, so the rest
 * can be taken back for a worker that has nothing to do: no item waits behind a slow one.
 */
export class Batch {
  readonly counters = new Int32Array(new SharedArrayBuffer(8));
  originals: readonly Container[] = [];

  constructor(
    /** The number of its first item. */
    readonly first: number,
    readonly items: Value[],
  ) {
    this.counters[CLAIMED] = 1;
    this.counters[CREDIT] = REPORTS_AHEAD;
  }

  get unclaimed(): number {
    return Math.max(0, this.items.length - Atomics.load(this.counters, CLAIMED));
  }

  /** Takes out the items that the worker has not begun. */
  takeBack(): Value[] {
    return this.items.splice(Atomics.exchange(this.counters, CLAIMED, NO_END));
  }

  noteReportRead(): void {
    Atomics.add(this.counters, CREDIT, 1);
  }

  stopHoldingBack(): void {
    Atomics.store(this.counters, CREDIT, NO_END);
  }
}
