// A worker's stand-ins for objects that stay with the caller. Each use of one is a question to the caller's thread.
import { toInt32, toText } from "../../../runtime/values/convert.ts";
import { type Entry, PsDictionary } from "../../../runtime/values/dictionary.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { type Member, MemberSet, type Method, type Property } from "../../../runtime/values/member.ts";
import { Reference } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, type Missing, PsObject, type Value } from "../../../runtime/values/value.ts";
import { lostWrite } from "./changes.ts";
import type { Operation } from "./lender.ts";
import { lockOf } from "./locks.ts";
import type { LoanDescription } from "./packed.ts";
import { emptyInstance, typeNamed } from "./unpack.ts";

type Ask = (operation: Operation, ...args: Value[]) => Value;

export function borrowed(description: LoanDescription, ask: Ask): PsObject {
  const type = typeNamed(description.type);
  const object =
    description.form === "table" ? new BorrowedTable(type, ask) : new BorrowedObject(type, description, ask);
  lockOf(object, description.lock);
  return object;
}

/** A dictionary whose entries are kept elsewhere. Its type's methods run here, on these few operations. */
class BorrowedTable extends PsDictionary {
  readonly isOnLoan = true;
  private blank: Value;

  constructor(
    type: PsType,
    private readonly ask: Ask,
  ) {
    super(type);
  }

  override get size(): number {
    return toInt32(this.ask("size"));
  }

  override get(key: Value): Value | Missing {
    const value = this.ask("get", key);
    return value === undefined ? MISSING : value;
  }

  override getNamed(name: string): Value | Missing {
    return this.get(name);
  }

  override setNamed(name: string, value: Value): void {
    this.ask("setMember", name, value);
  }

  override getIndex(index: Value): Value {
    return this.ask("getIndex", index);
  }

  override setIndex(index: Value, value: Value): void {
    this.ask("setIndex", index, value);
  }

  override add(key: Value, value: Value): void {
    this.ask("add", key, value);
  }

  override set(key: Value, value: Value): void {
    this.ask("set", key, value);
  }

  override delete(key: Value): boolean {
    return this.ask("delete", key) === true;
  }

  override clear(): void {
    this.ask("clear");
  }

  override entries(): Iterable<Entry> {
    const [keys = [], values = []] = toArray(this.ask("entries")).map(toArray);
    return keys.map((key, index) => [key, values[index]]);
  }

  override pair(entry: Entry): Value {
    this.blank ??= emptyInstance(this.type);
    return this.blank instanceof PsDictionary ? this.blank.pair(entry) : super.pair(entry);
  }
}

/** Its own members hide every one of its type's. */
class BorrowedObject extends PsObject {
  constructor(
    readonly type: PsType,
    { form, properties, methods }: LoanDescription,
    private readonly ask: Ask,
  ) {
    super();
    if (form === "collection") this.items = () => toArray(ask("items"));
    // Visible properties would pass for ones that were added to a collection, and be written out with it.
    this.ownMembers = new FixedMembers([
      ...properties.map(({ name, hidden }) => borrowedProperty(name, hidden || form === "collection", ask)),
      ...methods.map((name) => borrowedMethod(name, ask)),
    ]);
  }

  override toString(): string {
    return toText(this.ask("text"));
  }

  override getIndex(index: Value): Value {
    return this.ask("getIndex", index);
  }

  override setIndex(index: Value, value: Value): void {
    this.ask("setIndex", index, value);
  }
}

class FixedMembers extends MemberSet {
  constructor(members: readonly Member[]) {
    super();
    for (const member of members) super.add(member);
  }

  override add(): never {
    throw lostWrite("The members of an object that is shared through $using: cannot be added or removed.");
  }

  override delete(): never {
    return this.add();
  }
}

function borrowedProperty(name: string, hidden: boolean | undefined, ask: Ask): Property {
  const set = (_: Value, value: Value): void => void ask("setMember", name, value);
  return { kind: "Property", name, hidden, type: types.object, get: () => ask("getMember", name), set };
}

function borrowedMethod(name: string, ask: Ask): Method {
  return {
    kind: "Method",
    name,
    overloads: [],
    invoke(_, args) {
      const flags = args.map((each) => each instanceof Reference);
      const values = args.map((each) => (each instanceof Reference ? each.get() : each));
      const [result, ...held] = toArray(ask("invoke", name, flags, ...values));
      for (const [index, each] of args.entries()) if (each instanceof Reference) each.set(held[index]);
      return result;
    },
  };
}
