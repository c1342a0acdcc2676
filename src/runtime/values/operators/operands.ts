import { toEnum } from "../conversion/to-enum.ts";
import { EnumValue } from "../enum.ts";
import { numberIn, readNumber } from "../conversion/to-number.ts";
import { toInt32 } from "../convert.ts";
import { CustomObject } from "../custom-object.ts";
import type { Method } from "../member.ts";
import { methodNotFound } from "../members/access.ts";
import { MethodGroup } from "../members/overloads.ts";
import { operatorMethodNames, staticMethod } from "../members/tables.ts";
import type { Numeric } from "../numbers/boxes.ts";
import type { OverloadableOperator } from "../type-body.ts";
import { perType, type PsType } from "../type.ts";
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

/** By the type of the left operand: the method that each operator last meant. */
const knownOperators = perType(() => new Map<OverloadableOperator, { right: PsType; method: Method }>());

/** Calls the operator that the type of an operand declares, such as DateTime's `op_Subtraction`. */
export function callOperator(operator: OverloadableOperator, operands: readonly Value[]): Value {
  const known = knownOperators(typeOf(operands[0]));
  const right = typeOf(operands[1]);
  let last = known.get(operator);
  if (last?.right !== right) known.set(operator, (last = { right, method: findOperator(operator, operands) }));
  return last.method.invoke(null, operands);
}

function findOperator(operator: OverloadableOperator, operands: readonly Value[]): Method {
  const name = operatorMethodNames[operator];
  const owners = operands.filter((operand) => !isNumberLike(operand));
  const [first, second] = owners.flatMap((owner) => staticMethod(typeOf(owner), name) ?? []);
  if (!first) {
    const type = owners[0] instanceof CustomObject ? types.psobject : typeOf(owners[0]);
    throw methodNotFound(type.fullName, name);
  }
  return second && second !== first ? new MethodGroup(name, [...first.overloads, ...second.overloads]) : first;
}
