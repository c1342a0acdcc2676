import { approximate, integerOf, Single, type Numeric } from "../numbers/boxes.ts";
import { Decimal } from "../numbers/decimal.ts";

/** A number as decimal digits: `0.digits` times ten to the power of `point`. Zero has no digits. */
export class Digits {
  readonly digits: string;
  readonly point: number;

  constructor(
    readonly isNegative: boolean,
    digits: string,
    point: number,
  ) {
    const start = digits.search(/[1-9]/);
    let end = digits.length;
    while (digits.endsWith("0", end)) end--;
    this.digits = start < 0 ? "" : digits.slice(start, end);
    this.point = start < 0 ? 0 : point - start;
  }

  /** A Double or Single is first rounded to `precision` digits, if that is given. */
  static of(value: Numeric, precision?: number): Digits {
    if (!isFloat(value)) return Digits.parse(value.toString());
    const real = approximate(value);
    const { digits, point } = Digits.parse(Math.abs(real).toExponential((precision ?? 101) - 1));
    return new Digits(real < 0 || Object.is(real, -0), digits, point);
  }

  /** With the digits that a Double or Single can be trusted for. */
  static trusted(value: Numeric): Digits {
    return Digits.of(value, value instanceof Single ? 7 : 15);
  }

  private static parse(text: string): Digits {
    const [mantissa = "", exponent = "0"] = text.split("e");
    const [whole = "", fraction = ""] = mantissa.replace("-", "").split(".");
    return new Digits(text.startsWith("-"), whole + fraction, whole.length + Number(exponent));
  }

  get isZero(): boolean {
    return this.digits === "";
  }

  /** The digits before the point; none for a number below one. */
  get whole(): string {
    return this.point > 0 ? this.digits.slice(0, this.point).padEnd(this.point, "0") : "";
  }

  get fraction(): string {
    return this.point < 0 ? "0".repeat(-this.point) + this.digits : this.digits.slice(this.point);
  }

  /** Multiplied by a power of ten. */
  shifted(places: number): Digits {
    return new Digits(this.isNegative, this.digits, this.point + places);
  }

  /** Keeps `count` significant digits. A half goes away from zero, or to the even digit. */
  rounded(count: number, halfToEven = false): Digits {
    const { digits, point, isNegative } = this;
    if (count >= digits.length) return this;
    const kept = digits.slice(0, Math.max(count, 0));
    const staysEven = halfToEven && digits.slice(count) === "5" && Number(kept.slice(-1)) % 2 === 0;
    if (count < 0 || digits.charAt(count) < "5" || staysEven) return new Digits(isNegative, kept, point);
    return new Digits(isNegative, String(BigInt(`0${kept}`) + 1n).padStart(count + 1, "0"), point + 1);
  }

  withDecimals(decimals: number, halfToEven = false): Digits {
    return this.rounded(this.point + decimals, halfToEven);
  }
}

/** Whether it is a Double or a Single. */
export function isFloat(value: Numeric): boolean {
  return integerOf(value) === undefined && !(value instanceof Decimal);
}
