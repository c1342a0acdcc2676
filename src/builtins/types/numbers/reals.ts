import { arg } from "../../../runtime/values/arg.ts";
import { readFloat } from "../../../runtime/values/conversion/to-number.ts";
import {
  constant,
  defineEnum,
  extendType,
  overload,
  property,
  tabulate,
  type Overloads,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import {
  addition,
  calculate,
  division,
  modulus,
  multiplication,
  subtraction,
} from "../../../runtime/values/numbers/arithmetic.ts";
import { double, Single, widths } from "../../../runtime/values/numbers/boxes.ts";
import { Decimal, LARGEST_DECIMAL, type Rounding } from "../../../runtime/values/numbers/decimal.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { numberStylesType, parsers, plainNumber } from "./parsing.ts";

const styles = numberStylesType.numbers;

export const roundingType = defineEnum<Rounding>("System.MidpointRounding", [
  "ToEven",
  "AwayFromZero",
  "ToZero",
  "ToNegativeInfinity",
  "ToPositiveInfinity",
]);

function parseDouble(text: string, style = styles.Float | styles.AllowThousands, culture: Value = null): number {
  return (/\d/.test(text) ? undefined : readFloat(text)) ?? Number(plainNumber(text, style, culture));
}

export function parseDecimal(text: string, style = styles.Number, culture: Value = null): Decimal {
  return Decimal.parse(plainNumber(text, style, culture));
}

const floatTests: Record<string, (x: number) => boolean> = {
  IsNaN: Number.isNaN,
  IsFinite: Number.isFinite,
  IsInteger: Number.isInteger,
  IsInfinity: (x) => Math.abs(x) === Infinity,
  IsPositiveInfinity: (x) => x === Infinity,
  IsNegativeInfinity: (x) => x === -Infinity,
  IsNegative: (x) => x < 0 || Object.is(x, -0),
};

function extendFloat(type: PsType, box: (x: number) => Value, MaxValue: number, Epsilon: number): void {
  const special = { NaN, PositiveInfinity: Infinity, NegativeInfinity: -Infinity, NegativeZero: -0 };
  extendType(type, () => ({
    constructors: overload([], () => box(0)),
    staticProperties: tabulate({ MaxValue, MinValue: -MaxValue, Epsilon, ...special, Pi: Math.PI, E: Math.E }, (x) =>
      constant(box(x)),
    ),
    staticMethods: {
      ...parsers(type, (...args) => box(parseDouble(...args))),
      ...tabulate(floatTests, (test) => overload([arg.double], test, { returns: types.boolean })),
    },
  }));
}

extendFloat(types.double, double, Number.MAX_VALUE, Number.MIN_VALUE);
extendFloat(types.single, (x) => new Single(x), 3.4028234663852886e38, 2 ** -149);

function roundDecimal(value: Decimal, decimals = 0, rounding: Rounding = "ToEven"): Decimal {
  if (decimals >= 0 && decimals <= 28) return value.round(decimals, rounding);
  throw dotNetError(
    "argumentOutOfRange",
    "Decimal can only round to between 0 and 28 digits of precision.",
    "decimals",
  );
}

function clampDecimal(value: Decimal, min: Decimal, max: Decimal): Decimal {
  if (min.compare(max) > 0) {
    throw dotNetError("argument", `'${min.toString()}' cannot be greater than ${max.toString()}.`);
  }
  return value.compare(min) < 0 ? min : value.compare(max) > 0 ? max : value;
}

/** The methods that both Math and Decimal have. */
export function decimalMath(): Record<string, Overloads> {
  const { decimal } = arg;
  const options = { returns: types.decimal };
  const rounding = arg.enum(roundingType);
  const whole = (mode: Rounding): Overloads => overload([decimal], (x) => x.round(0, mode), options);
  return {
    Floor: whole("ToNegativeInfinity"),
    Ceiling: whole("ToPositiveInfinity"),
    Truncate: whole("ToZero"),
    Round: [
      overload([decimal, arg.optional(arg.int32), arg.optional(rounding)], roundDecimal, options),
      overload([decimal, rounding], (x, mode) => x.round(0, mode), options),
    ],
    Abs: overload([decimal], (x) => (x.units < 0n ? x.negate() : x), options),
    Max: overload([decimal, decimal], (a, b) => (a.compare(b) >= 0 ? a : b), options),
    Clamp: overload([decimal, decimal, decimal], clampDecimal, options),
    Min: overload([decimal, decimal], (a, b) => (a.compare(b) < 0 ? a : b), options),
  };
}

export const namedOperations = {
  Add: addition,
  Subtract: subtraction,
  Multiply: multiplication,
  Divide: division,
  Remainder: modulus,
};

extendType<Decimal>(types.decimal, () => ({
  constructors: overload([arg.optional(arg.decimal)], (value) => value ?? Decimal.of(0n)),
  properties: { Scale: { ...property(arg.byte, (self) => widths.byte.of(self.scale)), hidden: true } },
  staticProperties: tabulate(
    { MaxValue: LARGEST_DECIMAL, MinValue: -LARGEST_DECIMAL, Zero: 0n, One: 1n, MinusOne: -1n },
    (units) => constant(Decimal.of(units)),
  ),
  staticMethods: {
    ...parsers(types.decimal, parseDecimal),
    ...decimalMath(),
    ...tabulate(namedOperations, (operation) =>
      overload([arg.decimal, arg.decimal], (a, b) => calculate(operation, a, b)),
    ),
    Negate: overload([arg.decimal], (x) => x.negate()),
    Compare: overload([arg.decimal, arg.decimal], (a, b) => a.compare(b)),
    ToDouble: overload([arg.decimal], (x) => double(x.toNumber())),
    Sign: overload([arg.decimal], (x) => Math.sign(Number(x.units))),
    ...Object.fromEntries(
      Object.values(widths).map(({ type }) => [
        `To${type.name}`,
        overload([arg.decimal], (x) => arg.of(type).convert(x.round(0, "ToZero"))),
      ]),
    ),
  },
}));
