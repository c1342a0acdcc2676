import { arg } from "../../../runtime/values/arg.ts";
import { extendType, method, property, type PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import { KeyValuePair } from "../../../runtime/values/dictionary.ts";
import { Enumerator, enumeratorType } from "../../../runtime/values/enumerator.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";

extendType<Value>(types.enumerable, () => ({
  methods: {
    GetEnumerator: method([], (self) => Enumerator.over(() => arg.enumerable.convert(self)), {
      returns: types.enumerator,
    }),
  },
}));

extendType<Enumerator>(enumeratorType, () => ({
  properties: { Current: property(arg.value, (self) => self.current) },
  dynamicProperties({ current }): Record<string, PropertyDeclaration<Enumerator>> {
    if (!(current instanceof KeyValuePair)) return {};
    return { Key: property(arg.value, () => current.key), Value: property(arg.value, () => current.value) };
  },
  methods: {
    MoveNext: method([], (self) => self.moveNext(), { returns: types.boolean }),
    Reset: method([], (self) => {
      if (!self.reset()) throw dotNetError("notSupported", "Specified method is not supported.");
    }),
    Dispose: method([], () => {}),
  },
}));
