// The exceptions that many of .NET's methods throw in the same words.
import { dotNetError, type PsError } from "./error.ts";

export function nullArgument(parameter: string): PsError {
  return dotNetError("argumentNull", "Value cannot be null.", parameter);
}

export function emptyArgument(parameter: string): PsError {
  return dotNetError("argument", "The value cannot be an empty string.", parameter);
}

export function negativeArgument(parameter: string): PsError {
  return dotNetError("argumentOutOfRange", "Non-negative number required.", parameter);
}

export function argumentOutOfRange(parameter: string): PsError {
  return dotNetError("argumentOutOfRange", "Specified argument was out of the range of valid values.", parameter);
}

export function outsideArray(): PsError {
  return dotNetError("indexOutOfRange", "Index was outside the bounds of the array.");
}

export function zeroDivisor(): PsError {
  return dotNetError("divideByZero", "Attempted to divide by zero.");
}
