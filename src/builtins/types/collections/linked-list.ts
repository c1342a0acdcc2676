import { arg } from "../../../runtime/values/arg.ts";
import { strictlyEqual } from "../../../runtime/values/compare.ts";
import {
  defineGenericType,
  field,
  method,
  overload,
  property,
  type Overloads,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { GenericType, PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { copyingMethods, itemArg, itemsArg } from "./elements.ts";

class Link extends PsObject {
  list: LinkedList | null = null;
  next: Link | null = null;
  previous: Link | null = null;

  constructor(
    readonly type: PsType,
    public value: Value,
  ) {
    super();
  }
}

class LinkedList extends PsObject {
  first: Link | null = null;
  last: Link | null = null;
  size = 0;

  constructor(readonly type: PsType) {
    super();
  }

  *links(): Iterable<Link> {
    for (let link = this.first; link; link = link.next) yield link;
  }

  override items(): Value[] {
    return Array.from(this.links(), (link) => link.value);
  }

  find(value: Value): Link | null {
    for (const link of this.links()) if (strictlyEqual(value, link.value)) return link;
    return null;
  }

  /** Puts `link` first if `previous` is null. */
  insertAfter(previous: Link | null, link: Link): Link {
    if (link.list) throw dotNetError("invalidOperation", "The LinkedList node already belongs to a LinkedList.");
    const next = previous ? previous.next : this.first;
    link.list = this;
    this.join(previous, link);
    this.join(link, next);
    this.size++;
    return link;
  }

  remove(link: Link | null): void {
    if (!link) throw dotNetError("invalidOperation", "The LinkedList is empty.");
    this.join(this.own(link).previous, link.next);
    link.list = link.next = link.previous = null;
    this.size--;
  }

  own(link: Link): Link {
    if (link.list === this) return link;
    throw dotNetError("invalidOperation", "The LinkedList node does not belong to current LinkedList.");
  }

  private join(before: Link | null, after: Link | null): void {
    if (before) before.next = after;
    else this.first = after;
    if (after) after.previous = before;
    else this.last = before;
  }
}

const linkType: GenericType = defineGenericType<Link>("System.Collections.Generic.LinkedListNode`1", (type, item) => ({
  constructors: overload([itemArg(item)], (value) => new Link(type, value)),
  properties: {
    List: property(arg.value, (self) => self.list),
    Next: property(arg.of(type), (self) => self.next),
    Previous: property(arg.of(type), (self) => self.previous),
    Value: field(itemArg(item), "value"),
  },
}));

const linkedListType = defineGenericType<LinkedList>("System.Collections.Generic.LinkedList`1", (type, item) => {
  const element = itemArg(item);
  const nodeType = linkType.of(item);
  const link = arg.instance<Link>(nodeType, Link);
  const newLink = arg.map(element, (value) => new Link(nodeType, value));
  const addAtEnd = (previous: (self: LinkedList) => Link | null): Overloads<LinkedList> => [
    method([newLink], (self, added) => self.insertAfter(previous(self), added), { returns: nodeType }),
    method([link], (self, added) => void self.insertAfter(previous(self), added)),
  ];
  const addBeside = (previous: (neighbour: Link) => Link | null): Overloads<LinkedList> => [
    method([link, newLink], (self, at, added) => self.insertAfter(previous(self.own(at)), added), {
      returns: nodeType,
    }),
    method([link, link], (self, at, added) => void self.insertAfter(previous(self.own(at)), added)),
  ];
  return {
    interfaces: [types.collection, generics.collection.of(item), generics.readOnlyCollection.of(item)],
    constructors: overload([arg.optional(itemsArg(item))], (items = []) => {
      const list = new LinkedList(type);
      for (const value of items) list.insertAfter(list.last, new Link(nodeType, value));
      return list;
    }),
    properties: {
      Count: property(arg.int32, (self) => self.size),
      First: property(link, (self) => self.first),
      Last: property(link, (self) => self.last),
    },
    methods: {
      ...copyingMethods(item),
      Add: method([newLink], (self, added) => void self.insertAfter(self.last, added)),
      AddFirst: addAtEnd(() => null),
      AddLast: addAtEnd((self) => self.last),
      AddAfter: addBeside((neighbour) => neighbour),
      AddBefore: addBeside((neighbour) => neighbour.previous),
      Remove: [
        method([element], (self, value) => {
          const found = self.find(value);
          if (found) self.remove(found);
          return found != null;
        }),
        method([link], (self, removed) => self.remove(removed)),
      ],
      RemoveFirst: method([], (self) => self.remove(self.first)),
      RemoveLast: method([], (self) => self.remove(self.last)),
      Find: method([element], (self, value) => self.find(value)),
      FindLast: method(
        [element],
        (self, value) => [...self.links()].findLast((each) => strictlyEqual(value, each.value)) ?? null,
      ),
      Contains: method([element], (self, value) => self.find(value) != null),
      Clear: method([], (self) => {
        while (self.first) self.remove(self.first);
      }),
    },
  };
});

export const linkedListTypes = [linkedListType, linkType];
