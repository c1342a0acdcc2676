import { Char } from "./char.ts";
import { EnumValue } from "./enum.ts";
import { SizedInteger, widths } from "./numbers/boxes.ts";
import type { Value } from "./value.ts";

// .NET hashes strings differently in each run, but whole numbers and characters always alike. A Hashtable of those
// therefore has a fixed order, which scripts print and rely on. It is found by filling buckets as .NET would have.

// prettier-ignore
const sizes = [
  3, 7, 11, 17, 23, 29, 37, 47, 59, 71, 89, 107, 131, 163, 197, 239, 293, 353, 431, 521, 631, 761, 919, 1103, 1327,
  1597, 1931, 2333, 2801, 3371, 4049, 4861, 5839, 7013, 8419, 10103, 12143, 14591, 17519, 21023, 25229, 30293, 36353,
  43627, 52361, 62851, 75431, 90523, 108631, 130363, 156437, 187751, 225307, 270371, 324449, 389357, 467237,
];
const LOAD_FACTOR = 0.72;
const MOST_KEYS = 100_000;

export function fixedHash(key: Value): number | undefined {
  if (typeof key === "number") return (key | 0) === key ? key : undefined;
  if (typeof key !== "object") return undefined;
  if (key instanceof Char) return key.code | (key.code << 16);
  if (key instanceof EnumValue) return key.value;
  if (!(key instanceof SizedInteger) || key.width !== widths.int64 || typeof key.value !== "number") return undefined;
  return key.value ^ Math.floor(key.value / 2 ** 32);
}

class Buckets {
  /** Each holds a position in `hashes`, or -1. */
  slots: Int32Array;

  constructor(
    private readonly hashes: readonly number[],
    leastSize: number,
  ) {
    this.slots = emptySlots(leastSize);
  }

  /** .NET does this before every write, even to a key that it has. */
  growIfFull(count: number): void {
    const old = this.slots;
    if (count < Math.floor(old.length * LOAD_FACTOR)) return;
    this.slots = emptySlots(old.length * 2);
    for (const position of old) if (position >= 0) this.place(position);
  }

  place(position: number): void {
    const { slots } = this;
    const hash = (this.hashes[position] ?? 0) & 0x7fffffff;
    const step = 1 + ((Math.imul(hash, 101) >>> 0) % (slots.length - 1));
    let at = hash % slots.length;
    while (slots[at] !== -1) at = (at + step) % slots.length;
    slots[at] = position;
  }
}

function emptySlots(leastSize: number): Int32Array {
  return new Int32Array(sizes.find((size) => size >= leastSize) ?? leastSize).fill(-1);
}

/**
 * `entries`, given in the order that they were added, as a Hashtable would list them. `capacity` is what it was made
 * with, and `endsInUpdate` says that its last write was to a key that it had.
 */
export function inBucketOrder<Entry extends readonly Value[]>(
  entries: Entry[],
  capacity: number,
  endsInUpdate: boolean,
): Entry[] {
  const hashes = entries.map((entry) => fixedHash(entry[0]));
  if (Math.max(entries.length, capacity) > MOST_KEYS || !hashes.every((hash) => hash !== undefined)) return entries;
  const buckets = new Buckets(hashes, Math.floor(capacity / LOAD_FACTOR));
  for (let position = 0; position < hashes.length; position++) {
    buckets.growIfFull(position);
    buckets.place(position);
  }
  if (endsInUpdate) buckets.growIfFull(hashes.length);
  const ordered: Entry[] = [];
  for (const position of buckets.slots.reverse()) {
    if (position >= 0 && entries[position]) ordered.push(entries[position]);
  }
  return ordered;
}
