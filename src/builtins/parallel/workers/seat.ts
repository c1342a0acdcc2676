import type { Engine } from "../../../runtime/engine.ts";
import { toPsError } from "../../../runtime/errors/failures.ts";
import { InterruptSignal, Signal } from "../../../runtime/signals.ts";
import { raiseInterrupt } from "../../../runtime/threads/interrupt.ts";
import { errorRecord } from "../../../runtime/values/error.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { Lender } from "../crossing/lender.ts";
import { type Container, Packer } from "../crossing/pack.ts";
import { Unpacker } from "../crossing/unpack.ts";
import type { Batch } from "./batch.ts";
import type { FromWorker, ToWorker } from "./protocol.ts";
import { packSetup, type Work } from "./work.ts";
import type { WorkerThread } from "./worker-thread.ts";

/** A worker thread for as long as it serves one task. */
export class Seat {
  readonly lender = new Lender();
  /** The values that the worker has copies of, and for each the variable that holds it. */
  readonly originals: readonly Container[];
  readonly variableOf: (original: number) => string;
  batch: Batch | undefined;
  isClosing = false;

  constructor(
    readonly thread: WorkerThread,
    private readonly work: Work,
  ) {
    const { setup, originals, variableOf } = packSetup(work, this.lender);
    this.originals = originals;
    this.variableOf = variableOf;
    this.post({ kind: "open", setup });
  }

  run(batch: Batch): void {
    const packer = new Packer(this.lender, this.work.isolated ? "copy" : "item");
    const items = batch.items.map((item) => {
      packer.forget();
      return packer.pack(item);
    });
    this.batch = batch;
    batch.originals = packer.originals;
    this.post({ kind: "batch", items, counters: batch.counters });
  }

  close(): void {
    if (!this.isClosing) this.post({ kind: "close" });
    this.isClosing = true;
  }

  answer({ id, operation, args }: Extract<FromWorker, { kind: "question" }>, engine: Engine): void {
    const packer = new Packer(this.lender, "live");
    try {
      const perform = (): Value => this.lender.perform(id, operation, new Unpacker(this.lender).unpackAll(args));
      this.post({ kind: "answer", result: packer.pack(engine.guard(perform)), failed: false });
    } catch (thrown) {
      // Ctrl-C is meant for the script, which this question only borrowed the thread from.
      if (thrown instanceof InterruptSignal) raiseInterrupt();
      const record =
        thrown instanceof Signal ? errorRecord("The pipeline has been stopped.") : toPsError(thrown).record;
      this.post({ kind: "answer", result: packer.pack(record), failed: true });
    }
  }

  private post(message: ToWorker): void {
    this.thread.post({ ...message, loans: this.lender.takeNewLoans() });
  }
}
