import { widenToDecimal } from "../conversion/to-number.ts";
import { approximate, integerOf, type Numeric } from "./boxes.ts";
import { Decimal } from "./decimal.ts";

function fitsDecimal(value: Numeric): boolean {
  return value instanceof Decimal || Math.abs(approximate(value)) < 7.9e28;
}

/** Gives -1, 0 or 1, or NaN when either number is NaN. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  if ((left instanceof Decimal || right instanceof Decimal) && fitsDecimal(left) && fitsDecimal(right)) {
    return widenToDecimal(left).compare(widenToDecimal(right));
  }
  let a = integerOf(left);
  let b = integerOf(right);
  if (a === undefined || b === undefined) {
    a = approximate(left);
    b = approximate(right);
  }
  if (a < b) return -1;
  if (a > b) return 1;
  // Unlike `===`, this finds a number equal to a bigint.
  return a <= b ? 0 : NaN;
}
