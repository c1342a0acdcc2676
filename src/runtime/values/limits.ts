import { psError } from "./error.ts";
import { exceptionTypes } from "./exception.ts";

/** Larger arrays and strings would end the process, where an error can be caught. */
export const limits = { arrayLength: 30_000_000, stringLength: 500_000_000 };

export function checkArrayLength(length: number): void {
  if (length > limits.arrayLength) refuse("An array", length, limits.arrayLength, "elements");
}

export function checkStringLength(length: number): void {
  if (length > limits.stringLength) refuse("A string", length, limits.stringLength, "characters");
}

function refuse(what: string, size: number, limit: number, unit: string): never {
  throw psError(`${what} can hold at most ${limit} ${unit}, and this one would need ${size}.`, {
    id: "SizeLimitExceeded",
    type: exceptionTypes.outOfMemory,
    category: "LimitsExceeded",
  });
}
