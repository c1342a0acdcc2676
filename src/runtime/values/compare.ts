import { lowerCase, upperCase } from "../text/casing.ts";
import { compareText, equalText, textOrder } from "../text/collation.ts";
import { Char } from "./char.ts";
import { numberIn, plainNumberOf, readNumber } from "./conversion/to-number.ts";
import { convert, itemText, toBoolean, toText, tryConvert } from "./convert.ts";
import { EnumValue } from "./enum.ts";
import { asPsError, invalidOperation, type PsError } from "./error.ts";
import { exactKey } from "./hash-key.ts";
import { approximate, BoxedNumber, integerOf, isNumber } from "./numbers/boxes.ts";
import { compareNumbers } from "./numbers/order.ts";
import { SwitchParameter } from "./switch.ts";
import { typeOf } from "./types.ts";
import { MISSING, PsObject, type Value } from "./value.ts";
import { unwrap, Wrapped } from "./wrapped.ts";

// PowerShell's comparisons, in which the left operand decides the type.

/** .NET's `Equals`, which converts nothing. */
export function strictlyEqual(left: Value, right: Value): boolean {
  if (left === right || Object.is(left, right)) return true;
  if (left == null || right == null) return left == null && right == null;
  return left instanceof PsObject && left.equals !== undefined && left.equals(right);
}

/** The order of two values as numbers, if both stand for one. Only beside a real number is a string read as one. */
function compareAsNumbers(left: Value, right: Value): number | undefined {
  const number = numberIn(left);
  if (number === undefined) return undefined;
  const other = typeof right === "string" && isNumber(left) ? readNumber(right) : numberIn(right);
  return other === undefined ? undefined : compareNumbers(number, other);
}

function isOneCharacter(value: Value): value is string | Char {
  return typeof value === "string" ? value.length === 1 : value instanceof Char;
}

function upperCode(code: number): number {
  if (code < 128) return code >= 97 && code <= 122 ? code - 32 : code;
  return upperCase(String.fromCharCode(code)).charCodeAt(0);
}

function codeOf(letter: string | Char): number {
  return typeof letter === "string" ? letter.charCodeAt(0) : letter.code;
}

/** `-eq` on two single values. */
export function areEqual(left: Value, right: Value, caseSensitive = false): boolean {
  if (left === right) return true;
  if (left == null || right == null) return left == null && right == null;
  if (typeof left === "string") return equalText(left, toText(right), caseSensitive);
  if (left instanceof Char && isOneCharacter(right)) {
    return caseSensitive ? left.code === codeOf(right) : upperCode(left.code) === upperCode(codeOf(right));
  }
  const gap = plainNumberOf(left) - plainNumberOf(right);
  if (!Number.isNaN(gap)) return gap === 0;
  if (typeof left === "boolean") return left === toBoolean(right);
  if (left instanceof Wrapped || right instanceof Wrapped) return areEqual(unwrap(left), unwrap(right), caseSensitive);
  if (left instanceof SwitchParameter) return left.isPresent === toBoolean(right);
  const order = compareAsNumbers(left, right);
  if (order !== undefined) return order === 0;
  if (!(left instanceof PsObject)) return false;
  if (strictlyEqual(left, right)) return true;
  if (typeOf(right) === left.type) return false;
  const converted = tryConvert(right, left.type);
  return converted !== MISSING && strictlyEqual(left, converted);
}

/** `$null` comes after negative numbers, and before everything else. */
function compareWithNull(value: Value): number {
  if (value == null) return 0;
  return isNumber(value) && approximate(value) < 0 ? -1 : 1;
}

function comparisonFailure(left: Value, right: Value, cause: unknown): PsError {
  const reason = asPsError(cause).record.exception.message;
  return invalidOperation(
    "ComparisonFailure",
    `Could not compare "${itemText(left)}" to "${itemText(right)}". Error: "${reason}"`,
  );
}

function compareConverted(left: Value, right: Value): number {
  const hasOrder = isNumber(left) || (left instanceof PsObject && left.compareTo !== undefined);
  if (!hasOrder && !strictlyEqual(left, right)) {
    throw invalidOperation("NotIcomparable", `Cannot compare "${itemText(left)}" because it is not IComparable.`);
  }
  let converted: Value;
  try {
    converted = convert(right, typeOf(left));
  } catch (error) {
    if (isNumber(left) && typeof right === "string") throw error;
    throw comparisonFailure(left, right, error);
  }
  if (isNumber(left) && isNumber(converted)) return compareNumbers(left, converted);
  return left instanceof PsObject && left.compareTo ? Math.sign(left.compareTo(converted)) : 0;
}

/** Orders two values as `-lt` and `-gt` do: -1, 0 or 1, or NaN when one is NaN. Throws if they have no order. */
export function compare(left: Value, right: Value, caseSensitive = false): number {
  if (right == null) return compareWithNull(left);
  if (left == null) return -compareWithNull(right);
  if (typeof left === "string") return compareText(left, toText(right), caseSensitive);
  // Characters are equal without regard to case, but are ordered by their codes.
  if (left instanceof Char && isOneCharacter(right)) return Math.sign(left.code - codeOf(right));
  const gap = plainNumberOf(left) - plainNumberOf(right);
  if (!Number.isNaN(gap)) return Math.sign(gap);
  if (typeof left === "boolean") return Number(left) - Number(toBoolean(right));
  if (left instanceof Wrapped || right instanceof Wrapped) return compare(unwrap(left), unwrap(right), caseSensitive);
  return compareAsNumbers(left, right) ?? compareConverted(left, right);
}

function isNotANumber(value: Value): boolean {
  return isNumber(value) && Number.isNaN(approximate(value));
}

/** The order of Sort-Object, which never fails: NaN comes first, and values with no order compare as text. */
export function compareForSorting(left: Value, right: Value, caseSensitive = false): number {
  if (typeof left === "string" && typeof right === "string") return compareText(left, right, caseSensitive);
  try {
    const order = compare(left, right, caseSensitive);
    return Number.isNaN(order) ? Number(isNotANumber(right)) - Number(isNotANumber(left)) : order;
  } catch (error) {
    asPsError(error);
    return compareText(toText(left), toText(right), caseSensitive);
  }
}

/** The keys as plain numbers, if they all are numbers that lose nothing by it. */
function numericKeys(keys: readonly Value[]): Float64Array | undefined {
  const numbers = new Float64Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const number = typeof key === "number" ? key : key instanceof BoxedNumber ? key.toNumber() : NaN;
    if (!(Math.abs(number) <= Number.MAX_SAFE_INTEGER)) return undefined;
    numbers[i] = number;
  }
  return numbers;
}

/** Compares `keys` by their positions, in the fastest way that their types allow. */
export function keyComparer(keys: readonly Value[], caseSensitive = false): (a: number, b: number) => number {
  const numbers = numericKeys(keys);
  if (numbers) return (a, b) => (numbers[a] ?? 0) - (numbers[b] ?? 0);
  if (areOfOneStruct(keys)) return (a, b) => keys[a]?.compareTo?.(keys[b]) ?? 0;
  return (a, b) => compareForSorting(keys[a], keys[b], caseSensitive);
}

/** Dates and their like order themselves, with nothing to convert and no way to fail. */
function areOfOneStruct(keys: readonly Value[]): keys is readonly PsObject[] {
  const type = typeOf(keys[0]);
  const ordersItself = (key: Value): boolean =>
    key instanceof PsObject && key.type === type && key.compareTo !== undefined && !(key instanceof Wrapped);
  return type.kind === "struct" && keys.every(ordersItself);
}

/** For so few, setting up a sort by radix costs more than it saves. */
const MOST_TO_SORT_PLAINLY = 16;

/** The positions of `keys` in ascending order. Equal keys keep their order. */
export function sortOrder(keys: readonly Value[], caseSensitive = false): Uint32Array | number[] {
  if (keys.length > MOST_TO_SORT_PLAINLY && keys.every((key) => typeof key === "string")) {
    return textOrder(keys, caseSensitive);
  }
  return keys.map((_, index) => index).sort(keyComparer(keys, caseSensitive));
}

function textKey(text: string, caseSensitive: boolean): string | number {
  const first = text.charCodeAt(0);
  const mayBeNumber = first <= 57 && first >= 45 && text.length < 17;
  if (mayBeNumber && String(Number(text)) === text) return Number(text);
  return caseSensitive ? text : lowerCase(text);
}

/** A key for a `Map`, shared by values that Group-Object counts as the same: `1`, `1.0` and `'1'`, or `'a'` and `'A'`. */
export function groupKey(value: Value, caseSensitive = false): unknown {
  if (typeof value === "string") return textKey(value, caseSensitive);
  if (typeof value === "number") return value;
  if (isNumber(value)) {
    const whole = integerOf(value);
    return whole === undefined || Number.isSafeInteger(Number(whole)) ? approximate(value) : whole;
  }
  if (value instanceof Char) return `\uffff${value.text}`;
  if (value instanceof EnumValue) return textKey(value.toString(), caseSensitive);
  return value instanceof Wrapped ? groupKey(value.base, caseSensitive) : exactKey(value);
}
