import { arg } from "../../../runtime/values/arg.ts";
import { defaultValue } from "../../../runtime/values/convert.ts";
import { defineGenericType, method, overload, property, type Overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { defaultOrder, orderArg, type Order } from "./comparers.ts";
import { itemArg, optionalIndex } from "./elements.ts";
import { valueTuple } from "./tuples.ts";

interface Node {
  readonly element: Value;
  readonly priority: Value;
}

/** With as many children as in .NET's heap, equal priorities leave in the same order. */
const CHILDREN = 4;

class PriorityQueue extends PsObject {
  readonly heap: Node[] = [];

  constructor(
    readonly type: PsType,
    readonly order: Order = defaultOrder,
  ) {
    super();
  }

  peek(): Node {
    const [first] = this.heap;
    if (first) return first;
    throw dotNetError("invalidOperation", "Queue empty.");
  }

  enqueue(node: Node): void {
    const { heap } = this;
    let at = heap.length;
    while (at > 0) {
      const parentAt = Math.floor((at - 1) / CHILDREN);
      const parent = heap[parentAt];
      if (!parent || this.order(node.priority, parent.priority) >= 0) break;
      heap[at] = parent;
      at = parentAt;
    }
    heap[at] = node;
  }

  dequeue(): Node {
    const first = this.peek();
    const last = this.heap.pop();
    if (last && this.heap.length > 0) this.replaceFirst(last);
    return first;
  }

  replaceFirst(node: Node): void {
    const { heap } = this;
    let at = 0;
    for (;;) {
      const firstChild = at * CHILDREN + 1;
      let leastAt = firstChild;
      let least = heap[firstChild];
      if (!least) break;
      for (let childAt = firstChild + 1; childAt < firstChild + CHILDREN; childAt++) {
        const child = heap[childAt];
        if (child && this.order(child.priority, least.priority) < 0) [least, leastAt] = [child, childAt];
      }
      if (this.order(node.priority, least.priority) <= 0) break;
      heap[at] = least;
      at = leastAt;
    }
    heap[at] = node;
  }
}

function exchange(self: PriorityQueue, element: Value, priority: Value): Value {
  const first = self.peek();
  self.replaceFirst({ element, priority });
  return first.element;
}

export const priorityQueueType = defineGenericType<PriorityQueue>(
  "System.Collections.Generic.PriorityQueue`2",
  (type, elementType, priorityType) => {
    const entry = [itemArg(elementType), itemArg(priorityType)] as const;
    const order = orderArg(priorityType);
    const attempt = (take: (self: PriorityQueue) => Node): Overload<PriorityQueue> =>
      method(
        [arg.reference, arg.reference],
        (self, element, priority) => {
          const node = self.heap.length > 0 ? take(self) : undefined;
          element.set(node ? node.element : defaultValue(elementType));
          priority.set(node ? node.priority : defaultValue(priorityType));
          return node !== undefined;
        },
        { returns: types.boolean, names: ["element", "priority"] },
      );
    return {
      constructors: [
        overload([optionalIndex, arg.optional(order)], (_, by) => new PriorityQueue(type, by)),
        overload([order], (by) => new PriorityQueue(type, by)),
      ],
      properties: {
        Count: property(arg.int32, (self) => self.heap.length),
        UnorderedItems: property(arg.values, (self) =>
          self.heap.map((node) => valueTuple([node.element, node.priority])),
        ),
      },
      methods: {
        Enqueue: method(entry, (self, element, priority) => self.enqueue({ element, priority }), {
          names: ["element", "priority"],
        }),
        EnqueueRange: method([arg.enumerable, itemArg(priorityType)], (self, elements, priority) => {
          for (const element of elements) self.enqueue({ element: entry[0].convert(element), priority });
        }),
        Dequeue: method([], (self) => self.dequeue().element, { returns: elementType }),
        Peek: method([], (self) => self.peek().element, { returns: elementType }),
        TryDequeue: attempt((self) => self.dequeue()),
        TryPeek: attempt((self) => self.peek()),
        DequeueEnqueue: method(entry, exchange),
        EnqueueDequeue: method(entry, (self, element, priority) =>
          self.heap.length > 0 && self.order(priority, self.peek().priority) > 0
            ? exchange(self, element, priority)
            : element,
        ),
        Clear: method([], (self) => void (self.heap.length = 0)),
      },
    };
  },
);
