// A worker reads plain data from its own copy, which is fast. What it changes there is found, and done to the original.
import { toText } from "../../../runtime/values/convert.ts";
import { CustomObject } from "../../../runtime/values/custom-object.ts";
import { type Entry, PsDictionary } from "../../../runtime/values/dictionary.ts";
import { type PsError, psError } from "../../../runtime/values/error.ts";
import { PsList } from "../../../runtime/values/list.ts";
import {
  addMember,
  findMember,
  isProperty,
  membersOf,
  noteProperty,
  removeMember,
  setMember,
} from "../../../runtime/values/members.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import type { Container, Packer } from "./pack.ts";
import type { Packed } from "./packed.ts";
import type { TrackedCopy, Unpacker } from "./unpack.ts";

export type Change = { original: number } & (
  | { kind: "set"; key: Packed; value: Packed }
  | { kind: "remove"; key: Packed }
  | { kind: "append" | "replace"; items: Packed[] }
);

function entriesOf(container: Container): Iterable<Entry> {
  if (Array.isArray(container)) return container.entries();
  if (container instanceof PsList) return container.elements.entries();
  if (container instanceof PsDictionary) return container.entries();
  if (container instanceof CustomObject && !container.ownMembers) {
    return container.shape.names.map((name, index) => [name, container.values[index]]);
  }
  return membersOf(container)
    .filter(isProperty)
    .map((property) => [property.name, property.get(container)]);
}

/** Remembers copies as they arrived. */
export class ChangeFinder {
  private readonly before: Map<Value, Value>[];

  constructor(private readonly copies: readonly TrackedCopy[]) {
    this.before = copies.map(({ copy }) => new Map(entriesOf(copy)));
  }

  find(packer: Packer): Change[] {
    return this.copies.flatMap(({ original, copy }, index) => {
      const before = this.before[index] ?? new Map<Value, Value>();
      return copy instanceof PsList
        ? listChanges(original, copy, before, packer)
        : keyChanges(original, copy, before, packer);
    });
  }
}

function keyChanges(original: number, copy: Container, before: Map<Value, Value>, packer: Packer): Change[] {
  const changes: Change[] = [];
  for (const [key, value] of entriesOf(copy)) {
    const isSame = before.has(key) && Object.is(before.get(key), value);
    before.delete(key);
    if (!isSame) changes.push({ original, kind: "set", key: packer.pack(key), value: packer.pack(value) });
  }
  for (const key of before.keys()) changes.push({ original, kind: "remove", key: packer.pack(key) });
  return changes;
}

function listChanges(original: number, list: PsList, before: Map<Value, Value>, packer: Packer): Change[] {
  const { elements } = list;
  const keepsStart = [...before.values()].every((value, index) => Object.is(elements[index], value));
  if (!keepsStart) return [{ original, kind: "replace", items: packer.packAll(elements) }];
  return elements.length > before.size
    ? [{ original, kind: "append", items: packer.packAll(elements.slice(before.size)) }]
    : [];
}

/** Applies the changes of several workers, unless one would undo another's. */
export class ChangeMerger {
  /** For each original, what has been written at each key. */
  private readonly written = new Map<Container, PsDictionary>();

  /** Gives the changes that were refused. */
  apply(changes: readonly Change[], originals: readonly Container[], unpacker: Unpacker): Change[] {
    return changes.filter((change) => {
      const original = originals[change.original];
      return original !== undefined && !this.applyOne(change, original, unpacker);
    });
  }

  private applyOne(change: Change, original: Container, unpacker: Unpacker): boolean {
    let written = this.written.get(original);
    if (!written)
      this.written.set(
        original,
        (written = new PsDictionary(undefined, original instanceof PsDictionary ? original.keyOf : undefined)),
      );
    if ("items" in change) {
      if (!(original instanceof PsList) || written.has("replace") || (change.kind === "replace" && written.size > 0))
        return false;
      written.set(change.kind, true);
      if (change.kind === "replace") original.elements.length = 0;
      for (const item of change.items) original.elements.push(unpacker.unpack(item));
      return true;
    }
    const key = unpacker.unpack(change.key);
    const value = change.kind === "set" ? unpacker.unpack(change.value) : MISSING;
    // Two workers may raise the same flag, but two equal counts still stand for a lost sum.
    const mark = value === MISSING ? "removed" : typeof value === "boolean" ? value : null;
    if (written.has(key)) return mark != null && written.get(key) === mark;
    written.set(key, mark);
    store(original, key, value);
    return true;
  }
}

function store(original: Container, key: Value, value: Value | Missing): void {
  if (Array.isArray(original)) original[Number(key)] = value === MISSING ? null : value;
  else if (original instanceof PsDictionary) {
    if (value === MISSING) original.delete(key);
    else original.set(key, value);
  } else if (value === MISSING) removeMember(original, toText(key));
  else if (findMember(original, toText(key))) setMember(original, toText(key), value);
  else addMember(original, noteProperty(toText(key), value));
}

export function lostWrite(message: string): PsError {
  const error = psError(message, { id: "UsingWriteLost", category: "InvalidOperation" });
  error.record.hint = "Output the results, or share them through [hashtable]::Synchronized or a concurrent collection.";
  return error;
}
