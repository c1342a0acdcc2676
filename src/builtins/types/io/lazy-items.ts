import { defineType, method } from "../../../runtime/values/define-type.ts";
import { Enumerator } from "../../../runtime/values/enumerator.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

/** What ReadLines and the Enumerate methods give: items that are read only as they are asked for. */
export class LazyItems extends PsObject {
  constructor(override readonly items: () => Iterable<Value>) {
    super();
  }

  get type(): PsType {
    return sequenceType;
  }
}

const sequenceType: PsType = defineType<LazyItems>("System.IO.Enumeration.FileSystemEnumerable", () => ({
  interfaces: [types.enumerable],
  methods: { GetEnumerator: method([], (self) => Enumerator.over(self.items)) },
}));
