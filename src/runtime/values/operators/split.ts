import { escapeRegex, RegexOptions, type Pattern } from "../../text/regex.ts";
import { toEnum } from "../conversion/to-enum.ts";
import { toBoolean, toInt32, toText } from "../convert.ts";
import { defineEnum } from "../enum.ts";
import { itemsOf } from "../enumerate.ts";
import { invalidOperation, type PsError } from "../error.ts";
import { ScriptBlock } from "../script-block.ts";
import { typedArray, types } from "../types.ts";
import type { Value } from "../value.ts";
import { compileRegex } from "./patterns.ts";

export const splitOptionsType = defineEnum(
  "System.Management.Automation.SplitOptions",
  {
    SimpleMatch: 1,
    RegexMatch: 2,
    CultureInvariant: 4,
    IgnorePatternWhitespace: 8,
    Multiline: 16,
    Singleline: 32,
    IgnoreCase: 64,
    ExplicitCapture: 128,
  },
  { flags: true },
);

const regexFlags = ["IgnorePatternWhitespace", "Multiline", "Singleline", "IgnoreCase", "ExplicitCapture"] as const;

function badOperands(message: string): PsError {
  return invalidOperation("BadOperatorArgument", message);
}

function splitEach(input: Value, split: (text: string) => string[]): Value[] {
  const items = itemsOf(input);
  return typedArray(types.string, items ? [...items].flatMap((item) => split(toText(item))) : split(toText(input)));
}

function separatorRegex(separator: string, flags: number, options: number): Pattern {
  const { numbers } = splitOptionsType;
  const isSimple = (flags & numbers.SimpleMatch) !== 0;
  if (isSimple && (flags & ~(numbers.SimpleMatch | numbers.IgnoreCase)) !== 0) {
    throw invalidOperation("InvalidSplitOptionCombination", "Only IgnoreCase may be combined with SimpleMatch.");
  }
  for (const name of regexFlags) if (flags & numbers[name]) options |= RegexOptions[name];
  return compileRegex(isSimple ? escapeRegex(separator) : separator, options);
}

/** A negative limit counts the parts from the end. */
function splitWhere(text: string, isSeparator: ScriptBlock, limit: number): string[] {
  const cuts: number[] = [];
  for (let step = 0; step < text.length && cuts.length !== Math.abs(limit) - 1; step++) {
    const at = limit < 0 ? text.length - 1 - step : step;
    if (toBoolean(isSeparator.evaluate({ variables: { _: text.charAt(at) }, args: [text, at] }))) cuts.push(at);
  }
  if (limit < 0) cuts.reverse();
  return [-1, ...cuts].map((cut, index) => text.slice(cut + 1, cuts[index]));
}

/** Punctuation that stands for itself, which needs no regular expression. */
const plainSeparator = /^[\t\n ,;:=/@#&%!~<>"'_-]+$/;

export function split(left: Value, right: Value, caseSensitive: boolean): Value[] {
  if (typeof left === "string" && typeof right === "string" && plainSeparator.test(right)) {
    return typedArray(types.string, left.split(right));
  }
  const operands = Array.isArray(right) ? right : [right];
  if (operands.length === 0 || operands.length > 3) {
    throw badOperands("The -split operator takes a separator, then at most a number of parts and options.");
  }
  const [separator, most, options] = operands;
  const limit = toInt32(most);
  if (separator instanceof ScriptBlock) {
    if (options == null) return splitEach(left, (text) => splitWhere(text, separator, limit));
    throw invalidOperation("InvalidSplitOptionWithPredicate", "Options are not allowed on -split with a predicate.");
  }
  const flags = options == null ? 0 : toEnum(options, splitOptionsType).value;
  const implied = (caseSensitive ? 0 : RegexOptions.IgnoreCase) | (limit < 0 ? RegexOptions.RightToLeft : 0);
  const regex = separatorRegex(toText(separator), flags, implied);
  return splitEach(left, (text) => regex.split(text, Math.abs(limit)));
}

/** The unary `-split`. */
export function splitWords(operand: Value): Value[] {
  return splitEach(operand, (text) => text.trim().split(/\s+/));
}
