import { readlinkSync } from "node:fs";
import { announceMail, flushSoon, interruptFlag, now, waitFor } from "../../../runtime/threads/interrupt.ts";
import { receive } from "../../../runtime/threads/start-thread.ts";
import { updates } from "../../../runtime/threads/updates.ts";
import { PsError } from "../../../runtime/values/error.ts";
import { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { borrowed } from "../crossing/borrowed.ts";
import { type Change, ChangeFinder, lostWrite } from "../crossing/changes.ts";
import type { Operation } from "../crossing/lender.ts";
import { lockOf, releaseLocks } from "../crossing/locks.ts";
import { Packer, type PackingLink } from "../crossing/pack.ts";
import type { LoanDescription, Packed } from "../crossing/packed.ts";
import { Unpacker, type UnpackingLink } from "../crossing/unpack.ts";
import { CREDIT, type EventKind, type FromWorker, type ToWorker, type WorkerData } from "./protocol.ts";

const LARGEST_REPORT = 512;
/** An event that follows a silence of this long goes at once. */
const QUIET_MS = 20;
const MOST_ANSWERS_WATCHED = 64;

/** A worker's end of its link to the caller. */
export class CallerLink implements PackingLink, UnpackingLink {
  /** Those of the batch that is running. */
  counters: Int32Array | undefined;
  private readonly backlog: ToWorker[] = [];
  private descriptions = new Map<number, LoanDescription>();
  private loans = new Map<number, PsObject>();
  private ids = new WeakMap<PsObject, number>();
  private readonly watchedAnswers: ChangeFinder[] = [];
  /** The ids of the objects that are locked until their next write. */
  private readonly updating = new Set<number>();
  private packer = new Packer(this, "copy");
  private kinds: EventKind[] = [];
  private values: Packed[] = [];
  private lastReport = -Infinity;

  constructor(private readonly data: WorkerData) {
    this.post({ kind: "ready", flag: interruptFlag, systemId: systemThreadId() });
    updates.announce = (holder) => this.beginUpdate(holder);
  }

  post(message: FromWorker): void {
    this.data.port.postMessage(message);
    announceMail(this.data.callerFlag);
  }

  next(): ToWorker {
    return this.backlog.shift() ?? this.receive();
  }

  endTask(): void {
    this.lastReport = -Infinity;
    this.descriptions = new Map();
    this.loans = new Map();
    this.ids = new WeakMap();
  }

  homeId(value: PsObject): number | undefined {
    return this.ids.get(value);
  }

  borrow(id: number): Value {
    const description = this.descriptions.get(id);
    if (!description) return this.loans.get(id);
    const object = borrowed(description, (operation, ...args) => this.ask(id, operation, args));
    this.descriptions.delete(id);
    this.loans.set(id, object);
    this.ids.set(object, id);
    return object;
  }

  /** Sends the caller an event soon, and waits if the caller is far behind. */
  emit(kind: EventKind, value: Value): void {
    this.packer.forget();
    const packed = this.packer.pack(value);
    this.kinds.push(kind);
    const count = this.values.push(packed);
    if (count >= LARGEST_REPORT || (count === 1 && now() - this.lastReport > QUIET_MS)) this.flush();
    else if (count === 1) flushSoon(this);
    const { counters } = this;
    if (counters && Atomics.load(counters, CREDIT) <= 0) waitFor(() => Atomics.load(counters, CREDIT) > 0 || undefined);
  }

  flush(): void {
    if (this.kinds.length > 0 && this.counters) this.report();
  }

  report(done?: { milliseconds: number; changes: Change[] }): void {
    if (this.counters) Atomics.sub(this.counters, CREDIT, 1);
    this.post({ kind: "report", kinds: this.kinds, values: this.values, done });
    this.packer = new Packer(this, "copy");
    this.lastReport = now();
    this.kinds = [];
    this.values = [];
  }

  endItem(): void {
    this.updating.clear();
    releaseLocks();
    this.checkAnswers();
  }

  private beginUpdate(holder: Value): void {
    if (!(holder instanceof PsObject)) return;
    const id = this.ids.get(holder);
    if (id === undefined || this.updating.has(id)) return;
    lockOf(holder).enter();
    this.updating.add(id);
  }

  /** An array that came out of a shared object is a copy, to which a write would be lost. */
  private checkAnswers(): void {
    if (this.watchedAnswers.length === 0) return;
    const packer = new Packer(this, "copy");
    if (!this.watchedAnswers.splice(0).some((answer) => answer.find(packer).length > 0)) return;
    this.emit(
      "error",
      lostWrite("An array inside a value that is shared through $using: was changed in a copy. Assign the whole array.")
        .record,
    );
  }

  private ask(id: number, operation: Operation, args: Value[]): Value {
    this.post({ kind: "question", id, operation, args: new Packer(this, "copy").packAll(args) });
    let message = this.receive();
    for (; message.kind !== "answer"; message = this.receive()) this.backlog.push(message);
    const written = operation.startsWith("set") && this.updating.delete(id) && this.loans.get(id);
    if (written) lockOf(written).exit();
    const unpacker = new Unpacker(this);
    const result = unpacker.unpack(message.result);
    if (message.failed && result instanceof ErrorRecord) throw new PsError(result);
    const arrays = operation.startsWith("get") ? unpacker.tracked : [];
    if (arrays.length > 0 && this.watchedAnswers.push(new ChangeFinder(arrays)) > MOST_ANSWERS_WATCHED) {
      this.checkAnswers();
    }
    return result;
  }

  private receive(): ToWorker {
    for (;;) {
      const message = waitFor(() => receive<ToWorker>(this.data.port), { uninterruptible: true });
      for (const [id, description] of message?.loans ?? []) this.descriptions.set(id, description);
      if (message) return message;
    }
  }
}

function systemThreadId(): string | undefined {
  try {
    return readlinkSync("/proc/thread-self");
  } catch {
    return undefined;
  }
}
