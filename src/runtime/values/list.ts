import { dotNetError, type PsError } from "./error.ts";
import type { PsType } from "./type.ts";
import { PsObject, type Value } from "./value.ts";

/** An ArrayList, a `List[T]` or any other collection that is reached by position. */
export class PsList extends PsObject {
  constructor(
    readonly type: PsType,
    public elements: Value[] = [],
  ) {
    super();
  }

  override truth(): Value {
    return this.elements;
  }

  override items(): Iterable<Value> {
    return new ListIterator(this.elements);
  }
}

export function indexOutOfRange(): PsError {
  const message = "Index was out of range. Must be non-negative and less than the size of the collection.";
  return dotNetError("argumentOutOfRange", message, "index");
}

/** A loop over a list that grows as it goes would never end, so it fails, as in .NET. */
export function collectionModified(): PsError {
  return dotNetError("invalidOperation", "Collection was modified; enumeration operation may not execute.");
}

class ListIterator implements IterableIterator<Value> {
  private readonly length: number;
  private position = 0;

  constructor(private readonly elements: readonly Value[]) {
    this.length = elements.length;
  }

  next(): IteratorResult<Value> {
    if (this.elements.length !== this.length) throw collectionModified();
    const done = this.position >= this.length;
    return done ? { done, value: undefined } : { done, value: this.elements[this.position++] };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
