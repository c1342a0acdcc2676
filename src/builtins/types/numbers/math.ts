import { arg } from "../../../runtime/values/arg.ts";
import { zeroDivisor } from "../../../runtime/values/common-errors.ts";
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
import { double, int64, roundHalfEven, Single, widths, type Width } from "../../../runtime/values/numbers/boxes.ts";
import type { Rounding } from "../../../runtime/values/numbers/decimal.ts";
import { power } from "../../../runtime/values/numbers/power.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { valueTuple } from "../collections/tuples.ts";
import { checkBounds, integerArg, integerMath } from "./integers.ts";
import { decimalMath, roundingType } from "./reals.ts";

// prettier-ignore
const ofOne: Record<string, (x: number) => number> = {
  Abs: Math.abs, Floor: Math.floor, Ceiling: Math.ceil, Truncate: Math.trunc, Sqrt: Math.sqrt, Cbrt: Math.cbrt,
  Exp: Math.exp, Log: Math.log, Log2: Math.log2, Log10: Math.log10, Sin: Math.sin, Cos: Math.cos, Tan: Math.tan,
  Asin: Math.asin, Acos: Math.acos, Atan: Math.atan, Sinh: Math.sinh, Cosh: Math.cosh, Tanh: Math.tanh,
  Asinh: Math.asinh, Acosh: Math.acosh, Atanh: Math.atanh,
};

const ofTwo: Record<string, (x: number, y: number) => number> = {
  Max: Math.max,
  Min: Math.min,
  Pow: power,
  MaxMagnitude: (x, y) => (Math.abs(x) === Math.abs(y) ? Math.max(x, y) : Math.abs(x) > Math.abs(y) ? x : y),
  MinMagnitude: (x, y) => (Math.abs(x) === Math.abs(y) ? Math.min(x, y) : Math.abs(x) < Math.abs(y) ? x : y),
  Atan2: Math.atan2,
  Log: (x, base) => (base === 1 ? NaN : Math.log(x) / Math.log(base)),
  IEEERemainder: (x, y) => x - y * roundHalfEven(x / y),
  CopySign: (x, y) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x)),
  ScaleB: (x, exponent) => x * 2 ** exponent,
};

const roundings: Readonly<Record<Rounding, (x: number) => number>> = {
  ToEven: roundHalfEven,
  AwayFromZero: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  ToZero: Math.trunc,
  ToNegativeInfinity: Math.floor,
  ToPositiveInfinity: Math.ceil,
};

function round(x: number, digits = 0, rounding: Rounding = "ToEven"): number {
  if (digits < 0 || digits > 15) {
    throw dotNetError("argumentOutOfRange", "Rounding digits must be between 0 and 15, inclusive.", "digits");
  }
  return Math.abs(x) < 1e16 ? roundings[rounding](x * 10 ** digits) / 10 ** digits : x;
}

function floatMath(box: (x: number) => Value): Record<string, Overloads>[] {
  const real = arg.double;
  const options = { returns: types.double };
  const rounding = arg.enum(roundingType);
  const clamp = (x: number, min: number, max: number): Value => {
    checkBounds(min, max);
    return box(Math.min(Math.max(x, min), max));
  };
  return [
    tabulate(ofOne, (apply) => overload([real], (x) => box(apply(x)), { ...options, names: ["d"] })),
    tabulate(ofTwo, (apply) => overload([real, real], (x, y) => box(apply(x, y)), { ...options, names: ["x", "y"] })),
    {
      Round: [
        overload(
          [real, arg.optional(arg.int32), arg.optional(rounding)],
          (x, digits, mode) => box(round(x, digits, mode)),
          {
            ...options,
            names: ["value", "digits", "mode"],
          },
        ),
        overload([real, rounding], (x, mode) => box(round(x, 0, mode)), options),
      ],
      Clamp: overload([real, real, real], clamp, options),
      Sign: overload(
        [real],
        (x) => {
          if (Number.isNaN(x)) {
            throw dotNetError("arithmetic", "Function does not accept floating point Not-a-Number values.");
          }
          return Math.sign(x) | 0;
        },
        { returns: types.int32 },
      ),
    },
  ];
}

function divideWithRemainder(width: Width): Overload {
  const integer = integerArg(width);
  return overload([integer, integer, arg.optional(arg.reference)], (a, b, remainder) => {
    if (b === 0) throw zeroDivisor();
    const quotient = width.wrap(BigInt(a) / BigInt(b));
    const rest = width.of(BigInt(a) % BigInt(b));
    remainder?.set(rest);
    return remainder ? quotient : valueTuple([quotient, rest]);
  });
}

/** Where arguments suit several overloads equally, as strings do, the earliest wins. */
function merged(groups: Record<string, Overloads>[]): Record<string, Overloads> {
  const all: Record<string, Overload[]> = {};
  for (const [name, overloads] of groups.flatMap((group) => Object.entries(group))) {
    all[name] = (all[name] ?? []).concat(overloads);
  }
  return all;
}

const constants = { PI: Math.PI, E: Math.E, Tau: 2 * Math.PI };
const single = (x: number): Single => new Single(x);

const conversions: Record<string, (x: number) => number> = {
  DegreesToRadians: (degrees) => (degrees * Math.PI) / 180,
  RadiansToDegrees: (radians) => (radians * 180) / Math.PI,
};

// The number types have Math's methods too.
for (const [type, box] of [
  [types.double, double],
  [types.single, single],
] as const) {
  extendType(type, () => ({
    staticMethods: merged([
      ...floatMath(box),
      tabulate(conversions, (apply) => overload([arg.double], (x) => box(apply(x)))),
      { Hypot: overload([arg.double, arg.double], (x, y) => box(Math.hypot(x, y))) },
    ]),
  }));
}
for (const width of Object.values(widths)) {
  extendType(width.type, () => ({ staticMethods: { DivRem: divideWithRemainder(width) } }));
}

export const mathTypes = [
  defineType("System.Math", () => ({
    staticProperties: tabulate(constants, constant),
    staticMethods: merged([
      ...floatMath(double),
      ...[widths.int32, widths.int64, widths.uint32, widths.uint64, widths.int16, widths.byte, widths.sbyte].map(
        integerMath,
      ),
      decimalMath(),
      {
        DivRem: [widths.int32, widths.int64, widths.uint64].map(divideWithRemainder),
        BigMul: overload([arg.int32, arg.int32], (a, b) => int64(BigInt(a) * BigInt(b))),
      },
    ]),
  })),
  defineType("System.MathF", () => ({
    staticProperties: tabulate(constants, (x) => constant(single(x))),
    staticMethods: merged(floatMath(single)),
  })),
];
