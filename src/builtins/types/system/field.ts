import type { ArgType } from "../../../runtime/values/arg.ts";
import { property, type PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import type { Value } from "../../../runtime/values/value.ts";

/** A property that reads and writes one field of the instance. */
export function field<T extends Value, Key extends string>(
  type: ArgType<T>,
  key: Key,
): PropertyDeclaration<Record<Key, T>> {
  return property(
    type,
    (self) => self[key],
    (self, value) => (self[key] = value),
  );
}
