import { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

export const enumeratorType = new PsType("System.Collections.Enumerator", () => ({
  interfaces: [types.enumerator, types.disposable],
}));

/** `$input`, `$foreach`, and what `GetEnumerator()` gives. */
export class Enumerator extends PsObject {
  current: Value = null;

  constructor(
    private iterator: Iterator<Value>,
    /** Starts again, for `Reset()`. */
    private readonly restart?: () => Iterator<Value>,
  ) {
    super();
  }

  static over(items: () => Iterable<Value>): Enumerator {
    const start = (): Iterator<Value> => items()[Symbol.iterator]();
    return new Enumerator(start(), start);
  }

  get type(): PsType {
    return enumeratorType;
  }

  moveNext(): boolean {
    const step = this.iterator.next();
    this.current = step.done ? null : step.value;
    return !step.done;
  }

  /** Says whether it could start again. */
  reset(): boolean {
    if (!this.restart) return false;
    this.iterator = this.restart();
    this.current = null;
    return true;
  }

  override *items(): Iterable<Value> {
    while (this.moveNext()) yield this.current;
  }
}
