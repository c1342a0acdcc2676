// The caller's end of a link: it keeps what it has lent, and does to it what the worker asks.
import { toText } from "../../../runtime/values/convert.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { getIndex, setIndex } from "../../../runtime/values/index-access.ts";
import {
  getMember,
  invokeMember,
  isMethod,
  isProperty,
  membersOf,
  setMember,
} from "../../../runtime/values/members.ts";
import { Reference } from "../../../runtime/values/reference.ts";
import { MISSING, type PsObject, type Value } from "../../../runtime/values/value.ts";
import { lockOf } from "./locks.ts";
import type { PackingLink } from "./pack.ts";
import type { LoanDescription, PackedBody } from "./packed.ts";
import type { UnpackingLink } from "./unpack.ts";

type Perform<Target> = (target: Target, ...args: Value[]) => Value | void;

function onTable(perform: Perform<PsDictionary>): Perform<PsObject> {
  return (target, ...args) => (target instanceof PsDictionary ? perform(target, ...args) : undefined);
}

/** Gives the result, and then what each `[ref]` argument holds. */
function invoke(target: PsObject, name: Value, referenceFlags: Value, ...values: Value[]): Value {
  const args = values.map((value, index) => (toArray(referenceFlags)[index] ? Reference.holding(value) : value));
  const result = invokeMember(target, toText(name), args);
  return [result, ...args.map((each) => (each instanceof Reference ? each.get() : null))];
}

const operations = {
  invoke,
  getMember: (target, name) => getMember(target, toText(name)),
  setMember: (target, name, value) => setMember(target, toText(name), value),
  getIndex,
  setIndex,
  items: (target) => toArray(target),
  text: (target) => toText(target),
  size: onTable((table) => table.size),
  entries: onTable((table) => [table.keys(), table.values()]),
  get: onTable((table, key) => {
    const value = table.get(key);
    return value === MISSING ? undefined : (value ?? null);
  }),
  set: onTable((table, key, value) => table.set(key, value)),
  add: onTable((table, key, value) => table.add(key, value)),
  delete: onTable((table, key) => table.delete(key)),
  clear: onTable((table) => table.clear()),
} satisfies Record<string, Perform<PsObject>>;

export type Operation = keyof typeof operations;

export class Lender implements PackingLink, UnpackingLink {
  private readonly loans: PsObject[] = [];
  private readonly ids = new Map<PsObject, number>();
  /** A batch may be cut short, so descriptions travel beside the values and are always read. */
  private readonly news: [number, LoanDescription][] = [];

  lend(value: PsObject): PackedBody {
    let id = this.ids.get(value);
    if (id === undefined) {
      this.ids.set(value, (id = this.loans.push(value) - 1));
      this.news.push([id, describe(value)]);
    }
    return { kind: "loan", id };
  }

  /** The loans that the worker has not yet been told of. */
  takeNewLoans(): [number, LoanDescription][] {
    return this.news.splice(0);
  }

  lent(id: number): PsObject | undefined {
    return this.loans[id];
  }

  perform(id: number, operation: Operation, args: Value[]): Value {
    const target = this.lent(id);
    const perform: Perform<PsObject> = operations[operation];
    const result = target && perform(target, ...args);
    return result === undefined ? undefined : result;
  }
}

function describe(value: PsObject): LoanDescription {
  const isTable = value instanceof PsDictionary;
  const members = isTable ? [] : membersOf(value);
  return {
    type: value.type.fullName,
    form: isTable ? "table" : value.items ? "collection" : "object",
    properties: members.filter(isProperty).map(({ name, hidden }) => ({ name, hidden })),
    methods: members.filter(isMethod).map(({ name }) => name),
    lock: lockOf(value).word,
  };
}
