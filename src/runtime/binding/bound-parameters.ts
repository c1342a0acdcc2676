import { KeyValuePair, pairType, PsDictionary, type Entry } from "../values/dictionary.ts";
import { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { Binding } from "./binding.ts";

export const boundParametersType = new PsType("System.Management.Automation.PSBoundParametersDictionary", () => ({
  base: types.hashtable,
}));

class BoundParameters extends PsDictionary {
  override pair([name, value]: Entry): Value {
    return new KeyValuePair(pairType.of(types.string, types.object), name, value);
  }
}

/** `$PSBoundParameters`. */
export function boundParametersOf(binding: Binding | undefined): PsDictionary {
  const dictionary = new BoundParameters(boundParametersType);
  binding?.bound().forEach(({ name }, index) => dictionary.set(name, binding.values[index]));
  return dictionary;
}
