import type { Value } from "../../../runtime/values/value.ts";
import { ChangeMerger } from "../crossing/changes.ts";
import { Unpacker } from "../crossing/unpack.ts";
import type { Batch } from "./batch.ts";
import type { EventKind, Report } from "./protocol.ts";
import type { Seat } from "./seat.ts";

/** `item` is the number of the first item of the batch that the event came from. */
export interface Receiver {
  event(kind: EventKind, value: Value, item: number): void;
  started?(item: number): void;
  finished?(item: number): void;
}

type Delivery = (receiver: Receiver) => void;

/** What workers have sent, until the caller is ready for it. */
export class Inbox {
  /** How many items have had all their events delivered. */
  finishedItems = 0;
  private readonly ready: Delivery[] = [];
  /** With `keepOrder`: the reports of the batches that are not next, by their first item. */
  private readonly early = new Map<number, { seat: Seat; batch: Batch; reports: Report[] }>();
  private nextItem = 0;

  constructor(private readonly keepOrder: boolean) {}

  get hasEvents(): boolean {
    return this.ready.length > 0;
  }

  add(delivery: Delivery): void {
    this.ready.push(delivery);
  }

  addReport(seat: Seat, batch: Batch, report: Report): void {
    if (!this.keepOrder) return this.add((receiver) => this.open(seat, batch, report, receiver));
    const waiting = this.early.get(batch.first) ?? { seat, batch, reports: [] };
    waiting.reports.push(report);
    this.early.set(batch.first, waiting);
    for (let next; (next = this.early.get(this.nextItem));) this.admit(next);
  }

  /** After a stop, what came out of turn is all that will come. */
  admitAll(): void {
    for (const [, waiting] of [...this.early].sort(([a], [b]) => a - b)) this.admit(waiting);
  }

  /** Only what has arrived so far, so that the caller gets its turn however fast the workers are. */
  deliver(receiver: Receiver): void {
    for (let count = this.ready.length; count > 0; count--) this.ready.shift()?.(receiver);
  }

  private admit({ seat, batch, reports }: { seat: Seat; batch: Batch; reports: Report[] }): void {
    this.early.delete(batch.first);
    for (const report of reports) this.add((receiver) => this.open(seat, batch, report, receiver));
    if (reports.at(-1)?.done) this.nextItem = batch.first + batch.items.length;
  }

  private open({ lender, thread }: Seat, batch: Batch, { kinds, values, done }: Report, receiver: Receiver): void {
    const unpacker = new Unpacker(lender);
    batch.noteReportRead();
    if (done) new ChangeMerger().apply(done.changes, batch.originals, unpacker);
    else thread.wake();
    kinds.forEach((kind, index) => receiver.event(kind, unpacker.unpack(values[index]), batch.first));
    if (!done) return;
    this.finishedItems += batch.items.length;
    receiver.finished?.(batch.first);
  }
}
