import { lazy } from "../../../runtime/lazy.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { convert } from "../../../runtime/values/convert.ts";
import { defineGenericType, overload, property } from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

class LazyValue extends PsObject {
  isMade = false;
  readonly get: () => Value;

  constructor(
    readonly type: PsType,
    make: () => Value,
  ) {
    super();
    this.get = lazy(() => {
      const value = make();
      this.isMade = true;
      return value;
    });
  }
}

export const lazyValueType = defineGenericType<LazyValue>("System.Lazy`1", (type, item) => ({
  constructors: overload(
    [arg.delegate, arg.optional(arg.boolean)],
    (make) => new LazyValue(type, () => convert(make(), item)),
  ),
  properties: {
    IsValueCreated: property(arg.boolean, (self) => self.isMade),
    Value: property(arg.of(item), (self) => self.get()),
  },
}));
