import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { zeroDivisor } from "../../../runtime/values/common-errors.ts";
import { constant, extendType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { calculate, division } from "../../../runtime/values/numbers/arithmetic.ts";
import { double, int64 } from "../../../runtime/values/numbers/boxes.ts";
import { Decimal, magnitude } from "../../../runtime/values/numbers/decimal.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { valueTuple } from "../collections/tuples.ts";
import { numberStylesType, parsers, plainNumber, prefixedDigits } from "./parsing.ts";
import { namedOperations } from "./reals.ts";

const MOST_BITS = 2 ** 29;

function parse(text: string, style = numberStylesType.numbers.Integer, culture: Value = null): bigint {
  const prefixed = prefixedDigits(text, style);
  if (prefixed !== undefined) {
    return BigInt.asIntN((prefixed.length - 2) * (prefixed[1] === "x" ? 4 : 1), BigInt(prefixed));
  }
  const plain = plainNumber(text, style, culture);
  return /[.e]/i.test(plain) ? Decimal.parse(plain).toBigInt("ToZero") : BigInt(plain);
}

function bitLength(value: bigint): number {
  return value === 0n || value === -1n ? 0 : (value < 0n ? ~value : value).toString(2).length;
}

function checkExponent(exponent: number | bigint): void {
  if (exponent < 0) {
    throw dotNetError("argumentOutOfRange", "The number must be greater than or equal to zero.", "exponent");
  }
}

function power(base: bigint, exponent: number): bigint {
  checkExponent(exponent);
  if ((bitLength(magnitude(base)) - 1) * exponent > MOST_BITS) {
    throw dotNetError("overflow", "The number would be too large.");
  }
  return base ** BigInt(exponent);
}

function checkDivisor(divisor: bigint): void {
  if (divisor === 0n) throw zeroDivisor();
}

function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  checkExponent(exponent);
  checkDivisor(modulus);
  let result = 1n % modulus;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

/** Only the leading bits matter, so this works beyond the range of a Double. */
function logarithm(value: bigint): number {
  const dropped = Math.max(bitLength(value) - 1000, 0);
  return Math.log(Number(value >> BigInt(dropped))) + dropped * Math.LN2;
}

function toBytes(value: bigint, isUnsigned = false, isBigEndian = false): Value {
  const length = Math.max(Math.ceil((bitLength(value) + Number(!isUnsigned)) / 8), 1);
  const bytes = Buffer.from(formatValue(value, `x${length * 2}`).slice(-length * 2), "hex");
  return byteArray(isBigEndian ? bytes : bytes.reverse());
}

function fromBytes(bytes: Uint8Array, isUnsigned = false, isBigEndian = false): bigint {
  const bits = BigInt(`0x0${Buffer.from(isBigEndian ? bytes : bytes.toReversed()).toString("hex")}`);
  return isUnsigned ? bits : BigInt.asIntN(bytes.length * 8, bits);
}

extendType<bigint>(types.bigint, () => {
  const { bigint } = arg;
  const flag = arg.optional(arg.boolean);
  return {
    constructors: [
      overload([arg.optional(bigint)], (value) => value ?? 0n),
      overload([arg.bytes, flag, flag], fromBytes),
    ],
    properties: {
      IsPowerOfTwo: property(arg.boolean, (self) => self > 0n && (self & (self - 1n)) === 0n),
      IsZero: property(arg.boolean, (self) => self === 0n),
      IsOne: property(arg.boolean, (self) => self === 1n),
      IsEven: property(arg.boolean, (self) => (self & 1n) === 0n),
      Sign: property(arg.int32, (self) => Math.sign(Number(self))),
    },
    methods: { ToByteArray: method([flag, flag], toBytes), GetBitLength: method([], (self) => int64(bitLength(self))) },
    staticProperties: tabulate({ Zero: 0n, One: 1n, MinusOne: -1n }, constant),
    staticMethods: {
      ...parsers(types.bigint, parse),
      ...tabulate(namedOperations, (operation) => overload([bigint, bigint], (a, b) => calculate(operation, a, b))),
      Abs: overload([bigint], magnitude),
      IsEvenInteger: overload([bigint], (x) => x % 2n === 0n),
      IsOddInteger: overload([bigint], (x) => x % 2n !== 0n),
      Negate: overload([bigint], (x) => -x),
      Max: overload([bigint, bigint], (a, b) => (a > b ? a : b)),
      Min: overload([bigint, bigint], (a, b) => (a < b ? a : b)),
      Compare: overload([bigint, bigint], (a, b) => Math.sign(Number(a - b))),
      Pow: overload([bigint, arg.int32], power),
      ModPow: overload([bigint, bigint, bigint], modularPower),
      GreatestCommonDivisor: overload([bigint, bigint], greatestCommonDivisor),
      Log: overload([bigint, arg.optional(arg.double)], (x, base = Math.E) => double(logarithm(x) / Math.log(base))),
      Log10: overload([bigint], (x) => double(bitLength(x) < 1000 ? Math.log10(Number(x)) : logarithm(x) / Math.LN10)),
      DivRem: overload([bigint, bigint, arg.optional(arg.reference)], (a, b, remainder) => {
        const quotient = calculate(division, a, b);
        remainder?.set(a % b);
        return remainder ? quotient : valueTuple([quotient, a % b]);
      }),
    },
  };
});
