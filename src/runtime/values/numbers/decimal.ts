import { dotNetError } from "../error.ts";
import type { PsType } from "../type.ts";
import { types } from "../types.ts";
import { BoxedNumber, PlainKind } from "./boxes.ts";

export type Rounding = "ToEven" | "AwayFromZero" | "ToZero" | "ToNegativeInfinity" | "ToPositiveInfinity";

const LARGEST_SCALE = 28;
export const LARGEST_DECIMAL = 79228162514264337593543950335n;
const smallestDecimal = -LARGEST_DECIMAL;
const exactPowers = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

const powersOfTen: bigint[] = [];

function powerOfTen(exponent: number): bigint {
  return exponent > 100 ? 10n ** BigInt(exponent) : (powersOfTen[exponent] ??= 10n ** BigInt(exponent));
}

/** Divides by a positive number. */
function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const twiceRest = magnitude(dividend % divisor) * 2n;
  if (twiceRest === 0n) return quotient;
  const goesOut = {
    ToEven: twiceRest > divisor || (twiceRest === divisor && quotient % 2n !== 0n),
    AwayFromZero: twiceRest >= divisor,
    ToZero: false,
    ToNegativeInfinity: dividend < 0n,
    ToPositiveInfinity: dividend > 0n,
  }[rounding];
  return goesOut ? quotient + (dividend < 0n ? -1n : 1n) : quotient;
}

/** .NET's Decimal: 96 bits of `units`, of which `scale` digits follow the point. It remembers trailing zeros. */
export class Decimal extends BoxedNumber {
  private constructor(
    private exactUnits: bigint | undefined,
    readonly scale: number,
    /** The value of a Decimal made by `whole`, and otherwise NaN. */
    readonly small = NaN,
  ) {
    super();
  }

  /** From a safe integer. `[Math]::Floor(4)` is a Decimal, so ordinary loops make many, and these need no bigint. */
  static whole(value: number): Decimal {
    return new Decimal(undefined, 0, value + 0);
  }

  get units(): bigint {
    return (this.exactUnits ??= BigInt(this.small));
  }

  /** Rounds away the digits that do not fit, and throws if the whole part does not. */
  static of(units: bigint, scale = 0): Decimal {
    const fits = scale >= 0 && scale <= LARGEST_SCALE && units <= LARGEST_DECIMAL && units >= smallestDecimal;
    if (fits) return new Decimal(units, scale);
    if (scale < 0) return Decimal.of(units * powerOfTen(Math.min(-scale, 40)));
    for (let dropped = Math.max(scale - LARGEST_SCALE, 0); dropped <= scale; dropped++) {
      const kept = dropped === 0 ? units : roundedQuotient(units, powerOfTen(dropped), "ToEven");
      if (magnitude(kept) <= LARGEST_DECIMAL) return new Decimal(kept, scale - dropped);
    }
    throw dotNetError("overflow", "Value was either too large or too small for a Decimal.");
  }

  /** Reads well-formed digits, with an optional sign, point and exponent. */
  static parse(text: string): Decimal {
    const point = text.indexOf(".");
    if (text.length < 16 && !/e/i.test(text)) {
      return Decimal.of(BigInt(Number(text.replace(".", ""))), point < 0 ? 0 : text.length - point - 1);
    }
    const [mantissa = "", exponent = "0"] = text.toLowerCase().split("e");
    const [whole = "", fraction = ""] = mantissa.split(".");
    return Decimal.of(BigInt(whole + fraction), Math.min(fraction.length - Number(exponent), text.length + 40));
  }

  static fromFloat(value: number, precision = 15): Decimal {
    if (!Number.isFinite(value)) return Decimal.of(LARGEST_DECIMAL + 1n);
    return Decimal.parse(value.toExponential(precision - 1)).trimmed(0);
  }

  get type(): PsType {
    return types.decimal;
  }

  toNumber(): number {
    if (!Number.isNaN(this.small)) return this.small;
    const units = Number(this.units);
    if (this.scale === 0) return units;
    // One division of two exact numbers rounds as reading the text would.
    const divisor = Number.isSafeInteger(units) ? exactPowers[this.scale] : undefined;
    return divisor === undefined ? Number(this.toString()) : units / divisor;
  }

  override plainKind(): number {
    return Number.isNaN(this.small) ? PlainKind.none : PlainKind.decimal;
  }

  toBigInt(rounding: Rounding): bigint {
    return this.round(0, rounding).units;
  }

  hashKey(): string {
    return this.trimmed(0).toString();
  }

  override toString(): string {
    const digits = String(magnitude(this.units)).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    return (this.units < 0n ? "-" : "") + digits.slice(0, point) + (this.scale > 0 ? "." : "") + digits.slice(point);
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  multiply(other: Decimal): Decimal {
    return Decimal.of(this.units * other.units, this.scale + other.scale);
  }

  /** The divisor must not be zero. */
  divide(other: Decimal): Decimal {
    const scale = LARGEST_SCALE + 2;
    const dividend = this.unitsAt(scale + other.scale);
    // A last odd digit stands for whatever is left over, so that it cannot pass for an exact half.
    const sign = dividend * other.units < 0n ? -1n : 1n;
    const leftOver = dividend % other.units === 0n ? 0n : sign;
    const quotient = Decimal.of((dividend / other.units) * 10n + leftOver, scale + 1);
    return quotient.trimmed(leftOver === 0n ? Math.max(this.scale - other.scale, 0) : 0);
  }

  remainder(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    if (magnitude(this.unitsAt(scale)) < magnitude(other.unitsAt(scale))) return this;
    return Decimal.of(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    return Math.sign(Number(this.unitsAt(scale) - other.unitsAt(scale)));
  }

  round(decimals: number, rounding: Rounding): Decimal {
    if (decimals >= this.scale) return this;
    return new Decimal(roundedQuotient(this.units, powerOfTen(this.scale - decimals), rounding), decimals);
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }

  /** Without trailing zeros, but with at least `leastScale` decimals if it had them. */
  trimmed(leastScale: number): Decimal {
    let { units, scale } = this;
    for (; scale - 8 >= leastScale && units % 100_000_000n === 0n; scale -= 8) units /= 100_000_000n;
    for (; scale > leastScale && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }
}
