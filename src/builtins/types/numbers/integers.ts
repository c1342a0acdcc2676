import { arg } from "../../../runtime/values/arg.ts";
import { overflowError, roundToWhole, toWidth } from "../../../runtime/values/conversion/to-number.ts";
import {
  constant,
  defineType,
  extendType,
  overload,
  tabulate,
  type Overload,
  type Overloads,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { widths, type Width } from "../../../runtime/values/numbers/boxes.ts";
import { Decimal } from "../../../runtime/values/numbers/decimal.ts";
import type { ArgType } from "../../../runtime/values/type-body.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { numberStylesType, parsers, plainNumber, prefixedDigits } from "./parsing.ts";

/** An integer of one width: a bigint only where a number could not hold it exactly. */
export function integerArg(width: Width): ArgType<number | bigint> {
  if (width === widths.int32) return arg.int32;
  return { type: width.type, convert: (value) => roundToWhole(toWidth(value, width)) };
}

export function checked(width: Width, whole: number | bigint): Value {
  if (!width.holds(whole)) throw overflowError(width.description);
  return width.of(whole);
}

function parseInteger(
  width: Width,
  text: string,
  style = numberStylesType.numbers.Integer,
  culture: Value = null,
): Value {
  const prefixed = prefixedDigits(text, style);
  if (prefixed !== undefined) return fromBits(width, BigInt(prefixed));
  const plain = plainNumber(text, style, culture);
  if (/^[+-]?\d+$/.test(plain)) return checked(width, plain.length < 16 ? Number(plain) : BigInt(plain));
  const exact = Decimal.parse(plain);
  const whole = exact.toBigInt("ToZero");
  return checked(width, exact.compare(Decimal.of(whole)) === 0 ? whole : Infinity);
}

/** Reads bits that may fill the sign bit too. */
export function fromBits(width: Width, bits: bigint): Value {
  if (bits >> BigInt(width.bits) !== 0n) throw overflowError(width.description);
  return width.wrap(bits);
}

export function checkBounds<T extends number | bigint>(min: T, max: T): void {
  if (min > max) throw dotNetError("argument", `'${min}' cannot be greater than ${max}.`);
}

/** The methods that both Math and the integer type itself have. */
export function integerMath(width: Width): Record<"Abs" | "Max" | "Min" | "Clamp", Overloads> {
  const integer = integerArg(width);
  const options = { returns: width.type, names: ["val1", "val2"] };
  return {
    Abs: overload(
      [integer],
      (x) => {
        if (!width.holds(x < 0 ? -x : x)) {
          throw dotNetError("overflow", "Negating the minimum value of a twos complement number is invalid.");
        }
        return width.of(x < 0 ? -x : x);
      },
      { returns: width.type },
    ),
    Max: overload([integer, integer], (a, b) => width.of(a > b ? a : b), options),
    Min: overload([integer, integer], (a, b) => width.of(a < b ? a : b), options),
    Clamp: overload(
      [integer, integer, integer],
      (x, min, max) => {
        checkBounds(min, max);
        return width.of(x < min ? min : x > max ? max : x);
      },
      { returns: width.type },
    ),
  };
}

/** Each takes the number's bits as text, padded to its width. */
const bitCounts: Record<string, (bits: string) => number> = {
  PopCount: (bits) => bits.replaceAll("0", "").length,
  LeadingZeroCount: (bits) => `${bits}1`.indexOf("1"),
  TrailingZeroCount: (bits) => bits.length - 1 - bits.lastIndexOf("1"),
  Log2: (bits) => Math.max(bits.length - 1 - `${bits}1`.indexOf("1"), 0),
};

function bitsArg(width: Width): ArgType<string> {
  return arg.map(integerArg(width), (whole) =>
    BigInt.asUintN(width.bits, BigInt(whole)).toString(2).padStart(width.bits, "0"),
  );
}

function rotation(width: Width, direction: number): Overload {
  return overload([bitsArg(width), arg.int32], (bits, count) => {
    const cut = (count * direction) & (width.bits - 1);
    return width.wrap(BigInt(`0b${bits.slice(cut)}${bits.slice(0, cut)}`));
  });
}

function powerOfTwoTest(width: Width): Overload {
  return overload([integerArg(width)], (x) => /^10*$/.test(x.toString(2)));
}

for (const width of Object.values(widths)) {
  extendType(width.type, () => ({
    constructors: overload([], () => width.of(0)),
    staticProperties: { MaxValue: constant(width.of(width.max)), MinValue: constant(width.of(width.min)) },
    staticMethods: {
      ...parsers(width.type, (...args) => parseInteger(width, ...args)),
      ...integerMath(width),
      ...tabulate(bitCounts, (count) => overload([bitsArg(width)], (bits) => width.of(count(bits)))),
      ...tabulate({ RotateLeft: 1, RotateRight: -1 }, (direction) => rotation(width, direction)),
      IsPow2: powerOfTwoTest(width),
      Sign: overload([integerArg(width)], (x) => Math.sign(Number(x))),
      IsEvenInteger: overload([bitsArg(width)], (bits) => bits.endsWith("0")),
      IsOddInteger: overload([bitsArg(width)], (bits) => bits.endsWith("1")),
      IsNegative: overload([integerArg(width)], (x) => x < 0),
      IsPositive: overload([integerArg(width)], (x) => x >= 0),
    },
  }));
}

export const bitOperationsType = defineType("System.Numerics.BitOperations", () => {
  const unsigned = [widths.uint32, widths.uint64];
  const all = [widths.int32, widths.uint32, widths.int64, widths.uint64];
  return {
    staticMethods: {
      ...tabulate(bitCounts, (count) => all.map((width) => overload([bitsArg(width)], count))),
      ...tabulate({ RotateLeft: 1, RotateRight: -1 }, (direction) =>
        unsigned.map((width) => rotation(width, direction)),
      ),
      IsPow2: all.map(powerOfTwoTest),
    },
  };
});
