import { arg } from "../../../runtime/values/arg.ts";
import { overload, type Overload } from "../../../runtime/values/define-type.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import type { Value } from "../../../runtime/values/value.ts";

/** The static methods `Parse` and `TryParse`. */
export function parseMethods(parse: (text: string) => Value, fallback: Value = null): Record<string, Overload> {
  return {
    Parse: overload([arg.string], parse),
    TryParse: overload([arg.string, arg.reference], (text, result) => tryInto(result, fallback, () => parse(text))),
  };
}
