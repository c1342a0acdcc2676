// The commonest case of an operation, written into the generated code ahead of the runtime function that has the whole
// rule. V8 notes the types that each place in the code sees, and in a shared function it would see every script's.
import { spanText } from "../../lexer/source.ts";
import type { Expression } from "../../parser/ast.ts";
import { converterFor, type Converter } from "../values/convert.ts";
import { getIndex, setIndex } from "../values/index-access.ts";
import { CallSite, ReadSite } from "../values/members/hot-sites.ts";
import { MemberSite } from "../values/members/site.ts";
import { WholeDouble } from "../values/numbers/boxes.ts";
import { emit } from "../streams/sinks.ts";
import type { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import type { Js, Unit } from "./unit.ts";

const comparisons: Readonly<Record<string, Js>> = { eq: "===", ne: "!==", lt: "<", le: "<=", gt: ">", ge: ">=" };
const bitwise: Readonly<Record<string, Js>> = { band: "&", bor: "|", bxor: "^", shl: "<<", shr: ">>" };
const arithmetic: Readonly<Record<string, Js>> = { "+": "+", "-": "-", "*": "*", "/": "/", "%": "%" };

const isTemporary = (value: Js): boolean => /^t\d/.test(value);
const isNumberLiteral = (value: Js): boolean => /^\(-?\d[^()]*\)$/.test(value);
const isInt32 = (value: Js): Js => `(${value} | 0) === ${value}`;

/** Undefined if one of them is known to be something else. */
function areNumbers(...values: Js[]): Js | undefined {
  const unknown = values.filter((value) => !isNumberLiteral(value));
  if (!unknown.every(isTemporary)) return undefined;
  return unknown.map((value) => `typeof ${value} === "number"`).join(" && ") || "true";
}

/** An operator on two plain numbers. `general` is the call that takes any operands. */
export function binaryShortcut(unit: Unit, operator: string, left: Js, right: Js, general: Js): Js {
  const numbers = areNumbers(left, right);
  if (numbers === undefined) return unit.hold(general);
  if (operator in comparisons) return unit.hold(`${numbers} ? ${left} ${comparisons[operator]} ${right} : ${general}`);
  const integers =
    [left, right]
      .filter((value) => !/^\(-?\d{1,9}\)$/.test(value))
      .map(isInt32)
      .join(" && ") || "true";
  if (operator in bitwise) {
    return unit.hold(`${numbers} && ${integers} ? ${left} ${bitwise[operator]} ${right} : ${general}`);
  }
  if (!(operator in arithmetic)) return unit.hold(general);

  const result = unit.reserve();
  const divisorTest = operator === "/" || operator === "%" ? ` && ${right} !== 0` : "";
  unit.nest(`if (${numbers}${divisorTest})`, () => {
    unit.line(`${result} = ${left} ${arithmetic[operator]} ${right};`);
    unit.line(
      `if (${isInt32(result)}) ${result} = ${integers} ? ${result} | 0 : new ${unit.constant(WholeDouble)}(${result});`,
    );
  });
  unit.line(`else ${result} = ${general};`);
  return result;
}

/** `$array[$position]`. */
export function getIndexShortcut(unit: Unit, target: Js, index: Js): Js {
  const general = unit.call(getIndex, target, index);
  const isNumber = areNumbers(index);
  if (isNumber === undefined) return general;
  const element = unit.reserve();
  const isThere = `${target}.lengths === undefined && (${element} = ${target}[${index}]) !== undefined`;
  return `${isNumber} && Array.isArray(${target}) && ${isThere} ? ${element} : ${general}`;
}

/** `$array[$position] = $value`. */
/** Whether an index is cast to `[object]`. */
export function isKey(index: Expression): boolean {
  return index.kind === "Cast" && /^(System\.)?Object$/i.test(spanText(index.type.span));
}

export function setIndexShortcut(unit: Unit, target: Js, index: Js, value: Js): Js {
  const general = unit.call(setIndex, target, index, value);
  const isNumber = areNumbers(index);
  if (isNumber === undefined) return general;
  const isThere = `Array.isArray(${target}) && ${target}.lengths === undefined && ${target}[${index}] !== undefined`;
  const stored = `${target}.arrayType === undefined ? ${value} ?? null : ${unit.call(elementConverter, `${target}.arrayType`)}(${value})`;
  return `${isNumber} && ${isThere} ? (${target}[${index}] = ${stored}) : ${general}`;
}

function elementConverter({ elementType = types.object }: PsType): Converter {
  return converterFor(elementType);
}

/** `$target.Name`, where a note property of a custom object comes first. */
export function getMemberShortcut(unit: Unit, name: string, target: Js): Js {
  const memberSite = new MemberSite(name);
  const site = unit.constant(memberSite);
  const read = unit.constant(new ReadSite(memberSite));
  const other = `${read}.quick !== undefined ? ${read}.quick(${target}) : ${read}.slow(${target})`;
  return `${target}?.shape === ${site}.shape ? ${target}.valueAt(${site}.position) : ${other}`;
}

export function invokeShortcut(unit: Unit, name: string, isStatic: boolean, target: Js, args: readonly Js[]): Js {
  const call = unit.constant(new CallSite(new MemberSite(name), isStatic));
  return `${call}.quick !== undefined ? ${call}.quick(${[target, ...args].join(", ")}) : ${call}.slow(${target}, [${args.join(", ")}])`;
}

/** A statement's value, when it is a primitive or a custom object. */
export function emitShortcut(unit: Unit, sink: Js, value: Js): void {
  if (value === "undefined") return;
  unit.line(
    `if (typeof ${value} === "object" ? ${value}?.shape !== undefined : ${value} !== undefined) ${sink}.write(${value});`,
  );
  unit.line(`else ${unit.call(emit, sink, value)};`);
}
