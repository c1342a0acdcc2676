import { defineType, tabulate, type Overload } from "../../../../runtime/values/define-type.ts";
import { queries } from "./queries.ts";
import { results } from "./results.ts";

/** Type arguments only settle overloads in .NET, and here the arguments themselves do. */
function withAnyTypeArguments(overload: Overload): Overload {
  return { generic: { instantiate: () => overload }, ...overload };
}

export const enumerableType = defineType("System.Linq.Enumerable", () => ({
  staticMethods: tabulate({ ...queries(), ...results() }, (overloads) => [overloads].flat().map(withAnyTypeArguments)),
}));
