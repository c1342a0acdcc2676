import { outsideArray } from "../../../runtime/values/common-errors.ts";
import { dotNetError, type PsError } from "../../../runtime/values/error.ts";

// The range checks that text members share, in .NET's words.

export function outOfRange(message: string, parameter?: string): PsError {
  return dotNetError("argumentOutOfRange", message, parameter);
}

function mustBe(requirement: string, value: number, parameter: string): PsError {
  const error = outOfRange(
    `${parameter} ('${value}') must be ${requirement}. (Parameter '${parameter}')\nActual value was ${value}.`,
  );
  error.record.exception.fields = { ParamName: parameter };
  return error;
}

export function checkCount(value: number, parameter: string, most = Infinity): number {
  if (value < 0) throw mustBe("a non-negative value", value, parameter);
  if (value > most) throw mustBe(`less than or equal to '${most}'`, value, parameter);
  return value;
}

/** The part of a string or an array that an optional start and count describe. */
export function part<T extends { length: number; slice(start: number, end: number): T }>(
  whole: T,
  start: number | undefined,
  count: number | undefined,
): T {
  if (start === undefined) return whole;
  checkCount(start, "startIndex", whole.length);
  return whole.slice(start, start + checkCount(count ?? whole.length - start, "count", whole.length - start));
}

export function substring(text: string, start: number, length = text.length - start): string {
  if (start >= 0 && length >= 0 && start + length <= text.length) return text.slice(start, start + length);
  checkCount(start, "startIndex");
  if (start > text.length) throw outOfRange("startIndex cannot be larger than length of string.", "startIndex");
  checkCount(length, "length");
  throw outOfRange("Index and length must refer to a location within the string.", "length");
}

export function codeAt(text: string, index: number): number {
  if (index >= 0 && index < text.length) return text.charCodeAt(index);
  throw outsideArray();
}
