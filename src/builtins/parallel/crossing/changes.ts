// A worker reads plain data from its own copy, which is fast. What it changes there is found, and done to the original.
import { toText } from "../../../runtime/values/convert.ts";
import { CustomObject } from "../../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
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

/** An array or a list has no keys but its positions. */
interface Contents {
  readonly keys?: readonly Value[];
  readonly values: readonly Value[];
}

function contentsOf(container: Container): Contents {
  if (Array.isArray(container)) return { values: container.slice() };
  if (container instanceof PsList) return { values: container.elements.slice() };
  if (container instanceof PsDictionary) return { keys: container.keys(), values: container.values() };
  if (container instanceof CustomObject && !container.ownMembers) {
    return { keys: container.shape.names, values: container.values.slice() };
  }
  const properties = membersOf(container).filter(isProperty);
  return { keys: properties.map(({ name }) => name), values: properties.map((property) => property.get(container)) };
}

function startsWith(values: readonly Value[] = [], start: readonly Value[] = []): boolean {
  return start.length <= values.length && start.every((value, index) => Object.is(values[index], value));
}

function tableOf({ keys, values }: Contents): Map<Value, Value> {
  return new Map(values.map((value, index) => [keys ? keys[index] : index, value]));
}

/** Remembers copies as they arrived. */
export class ChangeFinder {
  private readonly watched: { tracked: TrackedCopy; before: Contents }[];

  constructor(copies: readonly TrackedCopy[]) {
    this.watched = copies.map((tracked) => ({ tracked, before: contentsOf(tracked.copy) }));
  }

  find(packer: Packer): Change[] {
    return this.watched.flatMap(({ tracked: { original, copy }, before }): Change[] => {
      const after = contentsOf(copy);
      const keepsStart = startsWith(after.values, before.values) && startsWith(after.keys, before.keys);
      if (keepsStart && after.values.length === before.values.length) return [];
      if (!(copy instanceof PsList)) return keyChanges(original, tableOf(before), tableOf(after), packer);
      const items = packer.packAll(after.values.slice(keepsStart ? before.values.length : 0));
      return [{ original, kind: keepsStart ? "append" : "replace", items }];
    });
  }
}

function keyChanges(original: number, before: Map<Value, Value>, after: Map<Value, Value>, packer: Packer): Change[] {
  const changes: Change[] = [];
  for (const [key, value] of after) {
    const isSame = before.has(key) && Object.is(before.get(key), value);
    before.delete(key);
    if (!isSame) changes.push({ original, kind: "set", key: packer.pack(key), value: packer.pack(value) });
  }
  for (const key of before.keys()) changes.push({ original, kind: "remove", key: packer.pack(key) });
  return changes;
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
    if (!written) {
      written = new PsDictionary(undefined, original instanceof PsDictionary ? original.keyOf : undefined);
      this.written.set(original, written);
    }
    if ("items" in change) {
      if (!(original instanceof PsList) || written.has("replace") || (change.kind === "replace" && written.size > 0)) {
        return false;
      }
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
