import { currentEngine } from "../engine.ts";
import { Capture, emit } from "../streams/sinks.ts";
import { itemsOf } from "../values/enumerate.ts";
import { collectionModified, PsList } from "../values/list.ts";
import { rangeArray, rangeItems } from "../values/operators/range.ts";
import { isInt32 } from "../values/numbers.ts";
import type { Sink, Value } from "../values/value.ts";

/** Walks the items that a loop or a pipeline takes. Arrays and ranges need no iterator, and so allocate nothing. */
export interface Cursor {
  moveNext(): boolean;
  readonly current: Value;
  /** Lets a lazy source, such as a file's lines, release what it holds. */
  close(): void;
}

class ArrayCursor implements Cursor {
  current: Value = null;
  private index = 0;

  constructor(private readonly array: readonly Value[]) {}

  moveNext(): boolean {
    if (this.index >= this.array.length) return false;
    this.current = this.array[this.index++];
    return true;
  }

  close(): void {}
}

class ListCursor implements Cursor {
  current: Value = null;
  private index = 0;
  private readonly length: number;

  constructor(private readonly elements: readonly Value[]) {
    this.length = elements.length;
  }

  moveNext(): boolean {
    if (this.elements.length !== this.length) throw collectionModified();
    if (this.index === this.length) return false;
    this.current = this.elements[this.index++];
    return true;
  }

  close(): void {}
}

class RangeCursor implements Cursor {
  current: number;
  private readonly step: number;

  constructor(
    first: number,
    private readonly last: number,
  ) {
    this.step = first <= last ? 1 : -1;
    this.current = first - this.step;
  }

  moveNext(): boolean {
    if (this.current === this.last) return false;
    this.current += this.step;
    return true;
  }

  close(): void {}
}

export class IteratorCursor implements Cursor {
  current: Value = null;
  private readonly iterator: Iterator<Value>;

  constructor(items: Iterable<Value>) {
    this.iterator = items[Symbol.iterator]();
  }

  moveNext(): boolean {
    const step = this.iterator.next();
    if (step.done) return false;
    this.current = step.value;
    return true;
  }

  close(): void {
    this.iterator.return?.();
  }
}

/** A collection's items, or anything else as the only item. "No output" has none. */
export function cursorOver(value: Value): Cursor {
  if (value instanceof PsList && value.items === PsList.prototype.items) return new ListCursor(value.elements);
  const items = itemsOf(value) ?? (value === undefined ? [] : [value]);
  return Array.isArray(items) ? new ArrayCursor(items) : new IteratorCursor(items);
}

export function rangeCursor(first: Value, last: Value): Cursor {
  return isInt32(first) && isInt32(last) ? new RangeCursor(first, last) : new IteratorCursor(rangeItems(first, last));
}

/** A range as a statement streams like any other output. Only what stores it needs it whole. */
export function emitRange(first: Value, last: Value, sink: Sink): void {
  if (sink instanceof Capture) return emit(sink, rangeArray(first, last));
  const engine = currentEngine();
  for (const cursor = rangeCursor(first, last); cursor.moveNext(); engine.checkInterrupt()) sink.write(cursor.current);
}
