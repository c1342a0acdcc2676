import { approximate, integerOf, Single, type Numeric } from "../numbers/boxes.ts";
import { Decimal } from "../numbers/decimal.ts";

const ZERO = 48;

/** A number as decimal digits: `0.digits` times ten to the power of `point`. Zero has no digits. */
export class Digits {
  readonly digits: string;
  readonly point: number;

  constructor(
    readonly isNegative: boolean,
    digits: string,
    point: number,
  ) {
    let start = 0;
    let end = digits.length;
    while (start < end && digits.charCodeAt(start) === ZERO) start++;
    while (start < end && digits.charCodeAt(end - 1) === ZERO) end--;
    this.digits = digits.slice(start, end);
    this.point = start === end ? 0 : point - start;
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
    const start = text.startsWith("-") ? 1 : 0;
    const letter = text.indexOf("e");
    const end = letter < 0 ? text.length : letter;
    const point = text.indexOf(".");
    const whole = text.slice(start, point < 0 ? end : point);
    const fraction = point < 0 ? "" : text.slice(point + 1, end);
    return new Digits(start === 1, whole + fraction, whole.length + (letter < 0 ? 0 : Number(text.slice(letter + 1))));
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
    return places === 0 ? this : new Digits(this.isNegative, this.digits, this.point + places);
  }

  /** Keeps `count` significant digits. A half goes away from zero, or to the even digit. */
  rounded(count: number, halfToEven = false): Digits {
    const { digits, point, isNegative } = this;
    if (count >= digits.length) return this;
    const kept = digits.slice(0, Math.max(count, 0));
    const staysEven = halfToEven && digits.slice(count) === "5" && Number(kept.slice(-1)) % 2 === 0;
    if (count < 0 || digits.charAt(count) < "5" || staysEven) return new Digits(isNegative, kept, point);
    const next = count < 16 ? Number(kept) + 1 : BigInt(kept) + 1n;
    return new Digits(isNegative, String(next).padStart(count + 1, "0"), point + 1);
  }

  withDecimals(decimals: number, halfToEven = false): Digits {
    return this.rounded(this.point + decimals, halfToEven);
  }
}

/** Whether it is a Double or a Single. */
export function isFloat(value: Numeric): boolean {
  return integerOf(value) === undefined && !(value instanceof Decimal);
}
