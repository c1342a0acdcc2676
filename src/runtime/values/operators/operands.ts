import { toEnum } from "../conversion/to-enum.ts";
import { EnumValue } from "../enum.ts";
import { numberIn, readNumber } from "../conversion/to-number.ts";
import { toInt32 } from "../convert.ts";
import { CustomObject } from "../custom-object.ts";
import { methodNotFound } from "../members/access.ts";
import { MethodGroup } from "../members/overloads.ts";
import { operatorMethodNames, staticMethod } from "../members/tables.ts";
import type { Numeric } from "../numbers/boxes.ts";
import type { OverloadableOperator } from "../type-body.ts";
import { typeOf, types } from "../types.ts";
import type { Value } from "../value.ts";
import { unwrap } from "../wrapped.ts";

/** Whether arithmetic can read the value as a number. A string that holds none is an error there. */
export function isNumberLike(value: Value): boolean {
  return typeof unwrap(value) === "string" || numberIn(value) !== undefined;
}

export function numericOperand(value: Value): Numeric {
  const plain = unwrap(value);
  return (typeof plain === "string" ? readNumber(plain) : numberIn(plain)) ?? toInt32(plain);
}

/** Beside an enum, a string can name one of its members. */
export function namedLike(left: Value, right: Value): Value {
  return left instanceof EnumValue && typeof right === "string" && /^\p{L}/u.test(right)
    ? toEnum(right, left.type)
    : right;
}

/** Calls the operator that the type of an operand declares, such as DateTime's `op_Subtraction`. */
export function callOperator(operator: OverloadableOperator, operands: readonly Value[]): Value {
  const name = operatorMethodNames[operator];
  const owners = operands.filter((operand) => !isNumberLike(operand));
  const [first, second] = owners.flatMap((owner) => staticMethod(typeOf(owner), name) ?? []);
  if (!first) {
    const type = owners[0] instanceof CustomObject ? types.psobject : typeOf(owners[0]);
    throw methodNotFound(type.fullName, name);
  }
  const method = second && second !== first ? new MethodGroup(name, [...first.overloads, ...second.overloads]) : first;
  return method.invoke(null, operands);
}
