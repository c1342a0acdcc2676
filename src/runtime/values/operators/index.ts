import type { EagerOperator, UnaryOperator } from "../../../parser/operators.ts";
import { lazy } from "../../lazy.ts";
import { itemText, joinText, toBoolean, toText, toType, tryConvert } from "../convert.ts";
import { isCollection, itemsOf, toArray } from "../enumerate.ts";
import { invalidOperation } from "../error.ts";
import { formatComposite } from "../format.ts";
import { isInstance, types } from "../types.ts";
import { MISSING, PsObject, type Value } from "../value.ts";
import { add, divide, multiply, negate, remainder, subtract } from "./arithmetic.ts";
import { bitwiseAnd, bitwiseNot, bitwiseOr, bitwiseXor, shiftLeft, shiftRight } from "./bitwise.ts";
import { comparisonOperators } from "./comparison.ts";
import { likeOperator, matchOperator, replace, type OperatorContext } from "./patterns.ts";
import { rangeArray } from "./range.ts";
import { split, splitWords } from "./split.ts";

export { add, divide, increment, multiply } from "./arithmetic.ts";
export { matchText } from "./patterns.ts";

type BinaryFunction = (left: Value, right: Value, context: OperatorContext) => Value;

/** Unlike a cast, `-join` and `-as` write dates in the current culture. */
function localText(item: Value): string {
  return typeof item === "object" && item instanceof PsObject && item.castText ? item.toString() : itemText(item);
}

function join(left: Value, right: Value): string {
  const items = itemsOf(left);
  return items ? joinText(items, toText(right), localText) : toText(left);
}

function is(left: Value, right: Value): boolean {
  if (right == null) throw invalidOperation("IsOperatorRequiresType", "The right operand of '-is' must be a type.");
  return isInstance(left, toType(right));
}

function as(left: Value, right: Value): Value {
  if (right == null) throw invalidOperation("AsOperatorRequiresType", "The right operand of '-as' must be a type.");
  const type = toType(right);
  if (type === types.string && !isCollection(left)) return localText(left);
  const converted = tryConvert(left, type);
  return converted === MISSING ? null : converted;
}

function binaryOperators(caseSensitive: boolean): Readonly<Record<EagerOperator, BinaryFunction>> {
  return {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "%": remainder,
    band: bitwiseAnd,
    bor: bitwiseOr,
    bxor: bitwiseXor,
    shl: shiftLeft,
    shr: shiftRight,
    ...comparisonOperators(caseSensitive),
    like: likeOperator(caseSensitive, true),
    notlike: likeOperator(caseSensitive, false),
    match: matchOperator(caseSensitive, true),
    notmatch: matchOperator(caseSensitive, false),
    replace: (left, right) => replace(left, right, caseSensitive),
    split: (left, right) => split(left, right, caseSensitive),
    join,
    f: (left, right) => formatComposite(toText(left), toArray(right ?? null)),
    is,
    isnot: (left, right) => !is(left, right),
    as,
    "..": rangeArray,
    xor: (left, right) => toBoolean(left) !== toBoolean(right),
  };
}

const exactOperators = lazy(() => binaryOperators(true));
const caselessOperators = lazy(() => binaryOperators(false));

export function binaryOperator(operator: EagerOperator, caseSensitive: boolean): BinaryFunction {
  return (caseSensitive ? exactOperators() : caselessOperators())[operator];
}

const unaryOperators: Readonly<Record<UnaryOperator, (operand: Value) => Value>> = {
  "+": (operand) => add(0, operand),
  "-": negate,
  not: (operand) => !toBoolean(operand),
  bnot: bitwiseNot,
  split: splitWords,
  join: (operand) => join(operand, ""),
};

export function unaryOperator(operator: UnaryOperator): (operand: Value) => Value {
  return unaryOperators[operator];
}
