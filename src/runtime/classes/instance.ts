import type { ArrayHolder } from "../values/growing.ts";
import type { PsType } from "../values/type.ts";
import { PsObject, type Value } from "../values/value.ts";

/** An object of a script's class. Each property has a fixed place in `slots`, those of base classes first. */
export class Instance extends PsObject implements ArrayHolder {
  declare growing?: WeakSet<Value[]> | undefined;

  constructor(
    readonly type: PsType,
    readonly slots: Value[],
  ) {
    super();
  }
}

/** Also true of an exception or a list that has become an object of a derived class. */
export function hasSlots(value: Value): value is Instance {
  return typeof value === "object" && value != null && "slots" in value;
}

/** Makes an object that a built-in base class constructed into one of a script's class. */
export function adopt(object: PsObject, type: PsType, slots: Value[]): Instance {
  return Object.assign(Object.defineProperty(object, "type", { value: type, enumerable: true }), { slots });
}

export function shallowCopy(original: Instance): Instance {
  original.growing &&= undefined;
  const copy = Object.create(
    Object.getPrototypeOf(original) as object,
    Object.getOwnPropertyDescriptors(original),
  ) as Instance;
  return Object.assign(copy, { slots: original.slots.slice() });
}
