import { arg } from "../../../runtime/values/arg.ts";
import { overload, type Overload } from "../../../runtime/values/define-type.ts";
import { asPsError } from "../../../runtime/values/error.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import type { Value } from "../../../runtime/values/value.ts";

/** What a `Try…` method does: stores what `make` gives, or `fallback` if it fails, and says which. */
export function tryInto(result: Reference, make: () => Value, fallback: Value = null): boolean {
  let made: Value;
  try {
    made = make();
  } catch (thrown) {
    asPsError(thrown);
    result.set(fallback);
    return false;
  }
  result.set(made);
  return true;
}

/** The static methods `Parse` and `TryParse`. */
export function parseMethods(parse: (text: string) => Value, fallback?: Value): Record<string, Overload> {
  return {
    Parse: overload([arg.string], parse),
    TryParse: overload([arg.string, arg.reference], (text, result) => tryInto(result, () => parse(text), fallback)),
  };
}
