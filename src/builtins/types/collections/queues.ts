import { arg } from "../../../runtime/values/arg.ts";
import {
  defineGenericType,
  defineType,
  method,
  overload,
  property,
  type Overloads,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { tryMethod, copyingMethods, indexOf, itemArg, itemsArg, optionalIndex } from "./elements.ts";

/** A Queue or a Stack. Its items come in the order in which they would leave. */
abstract class Line extends PsObject {
  constructor(
    readonly type: PsType,
    protected elements: Value[],
  ) {
    super();
  }

  abstract readonly size: number;
  abstract peek(): Value;
  abstract take(): Value;
  abstract override items(): Value[];

  put(item: Value): void {
    checkArrayLength(this.elements.length + 1);
    this.elements.push(item);
  }

  clear(): void {
    this.elements = [];
  }
}

const LEAST_WASTE = 1024;

export class Queue extends Line {
  /** Items before this have left. They are dropped in bulk, since `shift` is slow on a long array. */
  private head = 0;

  get size(): number {
    return this.elements.length - this.head;
  }

  peek(): Value {
    if (this.size === 0) throw dotNetError("invalidOperation", "Queue empty.");
    return this.elements[this.head];
  }

  take(): Value {
    const item = this.peek();
    if (++this.head > LEAST_WASTE && this.head > this.size) {
      this.elements = this.items();
      this.head = 0;
    }
    return item;
  }

  override clear(): void {
    super.clear();
    this.head = 0;
  }

  items(): Value[] {
    return this.elements.slice(this.head);
  }
}

export class Stack extends Line {
  get size(): number {
    return this.elements.length;
  }

  peek(): Value {
    if (this.size === 0) throw dotNetError("invalidOperation", "Stack empty.");
    return this.elements[this.size - 1];
  }

  take(): Value {
    this.peek();
    return this.elements.pop();
  }

  items(): Value[] {
    return this.elements.toReversed();
  }
}

export interface LineKind {
  readonly name: string;
  readonly put: string;
  readonly take: string;
  make(type: PsType, elements: Value[]): Line;
}

export function lineBody(kind: LineKind, type: PsType, item: PsType): TypeBody<Line> {
  const isEmpty = (self: Line): boolean => self.size === 0;
  const methods: Record<string, Overloads<Line>> = {
    ...copyingMethods(item),
    [kind.put]: method([itemArg(item)], (self: Line, added) => self.put(added), { names: ["item"] }),
    [kind.take]: method([], (self: Line) => self.take(), { returns: item }),
    [`Try${kind.take}`]: tryMethod(item, isEmpty, (self) => self.take()),
    Peek: method([], (self) => self.peek(), { returns: item }),
    TryPeek: tryMethod(item, isEmpty, (self) => self.peek()),
    Contains: method([itemArg(item)], (self, wanted) => indexOf(self.items(), wanted) >= 0, { returns: types.boolean }),
    Clear: method([], (self) => self.clear()),
    Clone: method([], (self) => kind.make(type, self instanceof Stack ? self.items().reverse() : self.items())),
  };
  return {
    interfaces: type.definition ? [types.collection, generics.readOnlyCollection.of(item)] : [types.collection],
    constructors: [
      overload([optionalIndex], () => kind.make(type, []), { names: ["capacity"] }),
      overload([itemsArg(item)], (items) => kind.make(type, items), { names: ["collection"] }),
    ],
    properties: { Count: property(arg.int32, (self) => self.size) },
    methods,
  };
}

const kinds: readonly LineKind[] = [
  { name: "Queue", put: "Enqueue", take: "Dequeue", make: (type, elements) => new Queue(type, elements) },
  { name: "Stack", put: "Push", take: "Pop", make: (type, elements) => new Stack(type, elements) },
];

export const queueTypes = kinds.flatMap((kind) => {
  const plain: PsType = defineType(`System.Collections.${kind.name}`, () => lineBody(kind, plain, types.object));
  return [
    plain,
    defineGenericType(`System.Collections.Generic.${kind.name}\`1`, (type, item) => lineBody(kind, type, item)),
  ];
});
