import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { toBigInt } from "../../../runtime/values/conversion/to-number.ts";
import { overload, type Overload } from "../../../runtime/values/define-type.ts";
import { asPsError, dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { compareTicks } from "./ticks.ts";

/** A date, a time or a duration: a number of ticks, by which it is compared. */
export abstract class Ticked extends PsObject {
  constructor(readonly ticks: bigint) {
    super();
  }

  abstract override format(format: string, provider?: Value): string;

  override toString(): string {
    return this.format("");
  }

  /** `"$value"` uses the invariant culture, where `ToString()` uses the current one. */
  override castText(): string {
    return this.format("", "");
  }

  override hashKey(): bigint {
    return this.ticks;
  }

  override equals(other: Value): boolean {
    return other instanceof Ticked && other.type === this.type && other.hashKey() === this.hashKey();
  }

  override compareTo(other: Value): number {
    if (other instanceof Ticked && other.type === this.type) return compareTicks(this.hashKey(), other.hashKey());
    if (other == null) return 1;
    throw dotNetError("argument", `Object must be of type ${this.type.name}.`);
  }
}

export function tickedInterfaces(type: PsType): PsType[] {
  return [types.comparable, types.formattable, generics.comparable.of(type), generics.equatable.of(type)];
}

/** An Int64 with all its digits. */
export const ticksArg: ArgType<bigint> = {
  type: types.int64,
  convert: (value) => toBigInt(arg.of(types.int64).convert(value)),
};

export function compareOverload(operand: ArgType<Ticked>): Overload {
  return overload([operand, operand], (a, b) => a.compareTo(b), { returns: types.int32 });
}

/** What the first format that fits gives. When none does, the last one's error stands. */
export function byFirstFormat<T>(formats: readonly string[], parse: (format: string) => T): T {
  for (const format of formats.slice(0, -1)) {
    try {
      return parse(format);
    } catch (error) {
      asPsError(error);
    }
  }
  return parse(formats.at(-1) ?? "");
}
