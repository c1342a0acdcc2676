import { itemsOf } from "../values/enumerate.ts";
import { checkArrayLength } from "../values/limits.ts";
import type { Sink, Value } from "../values/value.ts";

export const discard: Sink = { write() {} };

/** Gathers output as an assignment does. It makes no array for one object, which is the usual case. */
export class Capture implements Sink {
  private count = 0;
  private first: Value = undefined;
  private all: Value[] | undefined = undefined;

  write(value: Value): void {
    if (this.count++ === 0) this.first = value;
    else if (this.all === undefined) this.all = [this.first, value];
    else checkArrayLength(this.all.push(value));
  }

  /** Nothing, the only object, or an array. */
  result(): Value {
    return this.all ?? this.first;
  }

  array(): Value[] {
    return this.all ?? (this.count === 0 ? [] : [this.first]);
  }
}

/** Writes a value as a statement does: a collection is unrolled one level, and "no output" writes nothing. */
export function emit(sink: Sink, value: Value): void {
  if (typeof value === "object" && value != null) emitObject(sink, value);
  else if (value !== undefined) sink.write(value);
}

function emitObject(sink: Sink, value: Value): void {
  const items = itemsOf(value);
  if (items === undefined) sink.write(value);
  else for (const item of items) if (item !== undefined) sink.write(item);
}
