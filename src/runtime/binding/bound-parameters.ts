import { PsDictionary } from "../values/dictionary.ts";
import { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import type { Binding } from "./binding.ts";

export const boundParametersType = new PsType("System.Management.Automation.PSBoundParametersDictionary", () => ({
  base: types.hashtable,
}));

/** `$PSBoundParameters`. */
export function boundParametersOf(binding: Binding | undefined): PsDictionary {
  const dictionary = new PsDictionary(boundParametersType);
  binding?.bound().forEach(({ name }, index) => dictionary.set(name, binding.values[index]));
  return dictionary;
}
