import { Char } from "../char.ts";
import { areEqual, compare } from "../compare.ts";
import { itemsOf } from "../enumerate.ts";
import type { Value } from "../value.ts";

type Test = (left: Value, right: Value) => boolean;
type Operator = (left: Value, right: Value) => Value;

/** With a collection on its left, a comparison gives the items that pass. */
function filtering(test: Test): Operator {
  return (left, right) => {
    const items = itemsOf(left);
    if (!items) return test(left, right);
    const passed: Value[] = [];
    for (const item of items) if (test(item, right)) passed.push(item);
    return passed;
  };
}

/** The commonest operands that are no collections. */
function isSingle(value: Value): boolean {
  return typeof value !== "object" || value == null || value instanceof Char;
}

function contains(collection: Value, wanted: Value, caseSensitive: boolean): boolean {
  const items = itemsOf(collection);
  if (!items) return areEqual(collection, wanted, caseSensitive);
  for (const item of items) if (areEqual(item, wanted, caseSensitive)) return true;
  return false;
}

/** Each is spelt out, so that V8 sees the comparison of two numbers and can inline it. */
export function comparisonOperators(caseSensitive: boolean): Record<ComparisonName, Operator> {
  const eqEach = filtering((a, b) => areEqual(a, b, caseSensitive));
  const neEach = filtering((a, b) => !areEqual(a, b, caseSensitive));
  const eq: Operator = (a, b) => (isSingle(a) ? areEqual(a, b, caseSensitive) : eqEach(a, b));
  const ne: Operator = (a, b) => (isSingle(a) ? !areEqual(a, b, caseSensitive) : neEach(a, b));
  const lt = filtering((a, b) => compare(a, b, caseSensitive) < 0);
  const le = filtering((a, b) => compare(a, b, caseSensitive) <= 0);
  const gt = filtering((a, b) => compare(a, b, caseSensitive) > 0);
  const ge = filtering((a, b) => compare(a, b, caseSensitive) >= 0);
  return {
    eq: (a, b) => (typeof a === "number" && typeof b === "number" ? a === b : eq(a, b)),
    ne: (a, b) => (typeof a === "number" && typeof b === "number" ? a !== b : ne(a, b)),
    lt: (a, b) => (typeof a === "number" && typeof b === "number" ? a < b : lt(a, b)),
    le: (a, b) => (typeof a === "number" && typeof b === "number" ? a <= b : le(a, b)),
    gt: (a, b) => (typeof a === "number" && typeof b === "number" ? a > b : gt(a, b)),
    ge: (a, b) => (typeof a === "number" && typeof b === "number" ? a >= b : ge(a, b)),
    contains: (a, b) => contains(a, b, caseSensitive),
    notcontains: (a, b) => !contains(a, b, caseSensitive),
    in: (a, b) => contains(b, a, caseSensitive),
    notin: (a, b) => !contains(b, a, caseSensitive),
  };
}

type ComparisonName = "eq" | "ne" | "lt" | "le" | "gt" | "ge" | "contains" | "notcontains" | "in" | "notin";
