import { asPsError } from "./error.ts";
import type { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

/** A `[ref]`: a place that a method or function can write to. */
export class Reference extends PsObject {
  constructor(
    readonly get: () => Value,
    readonly set: (value: Value) => void,
  ) {
    super();
  }

  /** A place of its own, for a value that is in no variable. */
  static holding(value: Value): Reference {
    return new Reference(
      () => value,
      (next) => (value = next),
    );
  }

  get type(): PsType {
    return types.ref;
  }
}

/** The body of a `TryParse`. `parse` fails by throwing, or by giving undefined. */
export function tryInto(result: Reference, fallback: Value, parse: () => Value): boolean {
  let parsed: Value;
  try {
    parsed = parse();
  } catch (error) {
    asPsError(error);
  }
  result.set(parsed ?? fallback);
  return parsed !== undefined;
}
