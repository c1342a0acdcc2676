import { Char } from "../char.ts";
import { toInt32, toText } from "../convert.ts";
import { PsDictionary } from "../dictionary.ts";
import { EnumValue } from "../enum.ts";
import { isCollection, toArray } from "../enumerate.ts";
import { dotNetError, invalidOperation } from "../error.ts";
import { checkArrayLength, checkStringLength } from "../limits.ts";
import { addition, calculate, division, modulus, multiplication, subtraction } from "../numbers/arithmetic.ts";
import type { Arithmetic } from "../numbers/arithmetic.ts";
import { approximate, integerOf, isNumber, WholeDouble } from "../numbers/boxes.ts";
import { typedArray, typeOf, types } from "../types.ts";
import type { Value } from "../value.ts";
import { unwrap, Wrapped } from "../wrapped.ts";
import { callOperator, isNumberLike, namedLike, numericOperand } from "./operands.ts";

// Each operator is a small function for two plain numbers, which V8 can inline, and a larger one for the rest.

/** Only two Int32s give an Int32. */
function typed(result: number, a: number, b: number): Value {
  if ((result | 0) !== result) return result;
  return (a | 0) === a && (b | 0) === b ? result | 0 : new WholeDouble(result);
}

function onOthers(operation: Arithmetic, left: Value, right: Value): Value {
  return isNumber(left) && isNumber(right)
    ? calculate(operation, left, right)
    : convertAndCalculate(operation, left, right);
}

function convertAndCalculate(operation: Arithmetic, left: Value, right: Value): Value {
  if (!isNumberLike(left) || !isNumberLike(right)) return callOperator(operation.symbol, [left, right]);
  const result = calculate(operation, numericOperand(left), numericOperand(namedLike(left, right)));
  const staysEnum = left instanceof EnumValue && integerOf(result) !== undefined;
  return staysEnum ? left.type.fromNumber(approximate(result)) : result;
}

export function add(left: Value, right: Value): Value {
  return typeof left === "number" && typeof right === "number"
    ? typed(left + right, left, right)
    : addOthers(left, right);
}

function addOthers(left: Value, right: Value): Value {
  if (typeof left === "string") return concatenate(left, toText(right));
  if (isNumber(left)) return onOthers(addition, left, right);
  if (left == null) return right ?? null;
  if (left instanceof Wrapped) return add(left.base, right);
  if (left instanceof Char) return concatenate(left.text, toText(right));
  if (left instanceof PsDictionary) return merge(left, right);
  if (!isCollection(left)) return onOthers(addition, left, right);
  const head = toArray(left);
  const tail = toArray(right);
  checkArrayLength(head.length + tail.length);
  return head.concat(tail);
}

function concatenate(left: string, right: string): string {
  checkStringLength(left.length + right.length);
  return left + right;
}

function merge(left: PsDictionary, right: Value): PsDictionary {
  if (!(right instanceof PsDictionary)) {
    throw invalidOperation("AddHashTableToNonHashTable", "A hash table can only be added to another hash table.");
  }
  const merged = new PsDictionary(left.type === types.ordered ? types.ordered : types.hashtable).fill(left.entries());
  for (const [key, value] of right.entries()) merged.add(key, value);
  return merged;
}

export function subtract(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return typed(left - right, left, right);
  return onOthers(subtraction, left, right);
}

export function multiply(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return typed(left * right, left, right);
  return isNumber(left) ? onOthers(multiplication, left, right) : multiplyOthers(unwrap(left), right);
}

function multiplyOthers(left: Value, right: Value): Value {
  if (left == null) return null;
  if (typeof left !== "string" && !isCollection(left)) return convertAndCalculate(multiplication, left, right);
  const times = toInt32(right);
  if (times < 0) throw dotNetError("argumentOutOfRange", `times ('${times}') must be a non-negative value.`, "times");
  if (typeof left !== "string") {
    return typedArray(typeOf(left).elementType ?? types.object, repeat(toArray(left), times));
  }
  checkStringLength(left.length * times);
  return left.repeat(times);
}

function repeat(items: readonly Value[], times: number): Value[] {
  checkArrayLength(items.length * times);
  const repeated = new Array<Value>(items.length * times);
  if (items.length === 1) return repeated.fill(items[0]);
  for (let i = 0; i < repeated.length; i++) repeated[i] = items[i % items.length];
  return repeated;
}

export function divide(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return typed(left / right, left, right);
  return onOthers(division, left, right);
}

export function remainder(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return typed(left % right, left, right);
  return onOthers(modulus, left, right);
}

export function negate(operand: Value): Value {
  return isNumberLike(operand) ? subtract(0, operand) : callOperator("negate", [operand]);
}

/** `++` and `--`. */
export function increment(operand: Value, by: number): Value {
  return typeof operand === "number" ? typed(operand + by, operand, by) : incrementOther(unwrap(operand), by);
}

function incrementOther(operand: Value, by: number): Value {
  if (operand == null || isNumber(operand) || operand instanceof EnumValue) return add(operand, by);
  throw invalidOperation(
    "OperatorRequiresNumber",
    `The '${by > 0 ? "++" : "--"}' operator works only on numbers. The operand is a '${typeOf(operand).fullName}'.`,
  );
}
