import type { Call } from "../../runtime/commands/call.ts";
import { toArray } from "../../runtime/values/enumerate.ts";
import { invalidArgument } from "../../runtime/values/error.ts";
import type { Value } from "../../runtime/values/value.ts";
import { type Column, PropertyExpression } from "../objects/property-expression.ts";

/** Reads one property by its name, or runs a script block. */
export function singleColumn(given: Value, parameter: string): Column {
  const { column, text } = new PropertyExpression(given);
  if (column) return column;
  throw invalidArgument(
    "WildcardNotAllowed",
    `-${parameter} takes a property name or a script block, but '${text}' is a wildcard.`,
  );
}

/** A piped object is one item, but a collection given as -InputObject is its items. Nulls are passed over. */
export function inputItems(input: Value, call: Call): Value[] {
  if (input == null) return [];
  return call.expectsInput ? [input] : toArray(input).filter((item) => item != null);
}
