// `+=` must give a new array. While nothing but its holder has seen that one, the next `+=` can add to it in place.
import { checkArrayLength } from "./limits.ts";
import type { Value } from "./value.ts";

export interface ArrayHolder {
  /** Its arrays that `grown` made and that it has not handed out. */
  growing?: WeakSet<Value[]> | undefined;
}

/** Copying a short array is cheaper than keeping track of it. */
export const LONGEST_TO_COPY = 32;

/** Call with each value that leaves the holder. */
export function handOut(holder: ArrayHolder, value: Value): Value {
  if (holder.growing !== undefined && Array.isArray(value)) holder.growing.delete(value);
  return value;
}

/** `old` with `items` after it, for the holder to keep in its place. */
export function grown(holder: ArrayHolder, old: Value[], items: readonly Value[]): Value[] {
  checkArrayLength(old.length + items.length);
  const array = holder.growing?.has(old) ? old : Array.from(old);
  for (const item of items) array.push(item);
  if (array !== old && array.length > LONGEST_TO_COPY) (holder.growing ??= new WeakSet()).add(array);
  return array;
}
