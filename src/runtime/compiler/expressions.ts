import type * as ast from "../../parser/ast.ts";
import { invokeAs } from "../classes/base-call.ts";
import { FieldSite } from "../classes/field-site.ts";
import { referTo } from "../scopes/access.ts";
import { TypeSite } from "../type-names.ts";
import { toBoolean, toText } from "../values/convert.ts";
import { getByKey } from "../values/index-access.ts";
import { MemberSite } from "../values/members.ts";
import { parseNumberLiteral } from "../values/numbers.ts";
import { binaryOperator } from "../values/operators/index.ts";
import { PsError } from "../values/error.ts";
import { compileCustomObject, compileHashtable } from "./literals.ts";
import { DynamicMemberSite } from "./dynamic-member.ts";
import { binaryShortcut, getIndexShortcut, getMemberShortcut, invokeShortcut, isKey } from "./shortcuts.ts";
import type { Js, Unit } from "./unit.ts";
import { compileRead, placeOf } from "./variables.ts";

export function compileNumber(unit: Unit, { text }: ast.NumberLiteral): Js {
  // The parser lets this stand only at the end of a range.
  if (text === "Infinity") return "(Infinity)";
  try {
    const value = parseNumberLiteral(text);
    return typeof value === "number" ? `(${value})` : unit.constant(value);
  } catch (error) {
    if (!(error instanceof PsError)) throw error;
    return unit.hold(unit.call(parseNumberLiteral, unit.constant(text)));
  }
}

export function compileExpandableString(unit: Unit, { parts }: ast.ExpandableString): Js {
  const texts = parts.map((part) =>
    typeof part === "string" ? unit.constant(part) : unit.hold(unit.call(toText, unit.expression(part))),
  );
  return unit.hold(texts.join(" + ") || '""');
}

export function truth(unit: Unit, value: Js): Js {
  return `(${value} === true || (${value} !== false && ${unit.call(toBoolean, value)}))`;
}

/** For an operand whose value is looked at and not kept. */
function inspect(unit: Unit, node: ast.Expression): Js {
  return node.kind === "Variable" ? compileRead(unit, node, true) : unit.expression(node);
}

export function compileBinary(unit: Unit, node: ast.BinaryExpression): Js {
  const { operator } = node;
  if (operator === "??" || operator === "and" || operator === "or") {
    const adapt = (value: Js): Js => (operator === "??" ? value : truth(unit, value));
    const result = unit.hold(adapt(unit.expression(node.left)));
    const needsRight = { "??": `${result} == null`, and: result, or: `!${result}` }[operator];
    unit.nest(`if (${needsRight})`, () => unit.line(`${result} = ${adapt(unit.expression(node.right))};`));
    return result;
  }
  const left = operator.endsWith("contains") ? inspect(unit, node.left) : unit.expression(node.left);
  const right = operator === "in" || operator === "notin" ? inspect(unit, node.right) : unit.expression(node.right);
  return binaryShortcut(
    unit,
    operator,
    left,
    right,
    unit.call(binaryOperator(operator, node.caseSensitive), left, right, "frame"),
  );
}

export function compileTernary(unit: Unit, node: ast.TernaryExpression): Js {
  const condition = truth(unit, unit.expression(node.condition));
  const result = unit.hold("null");
  unit.nest(`if ${condition}`, () => unit.line(`${result} = ${unit.expression(node.whenTrue)};`));
  unit.nest("else", () => unit.line(`${result} = ${unit.expression(node.whenFalse)};`));
  return result;
}

export function compileType(unit: Unit, name: ast.TypeName): Js {
  return unit.hold(`${unit.constant(new TypeSite(name))}.resolve(engine)`);
}

export function compileCast(unit: Unit, type: ast.TypeName, value: Js): Js {
  return unit.hold(`${unit.constant(new TypeSite(type))}.convert(engine, ${value})`);
}

/** The lower-case last part of a plain type's name. */
function plainName({ name, typeArguments, arrayRanks }: ast.TypeName): string | undefined {
  return typeArguments.length + arrayRanks.length === 0 ? name.toLowerCase().replace(/^system\./, "") : undefined;
}

export function compileCastExpression(unit: Unit, { type, operand }: ast.CastExpression): Js {
  const name = plainName(type);
  if (operand.kind === "Hashtable" && name === "ordered") return compileHashtable(unit, operand, true);
  if (name === "pscustomobject") return compileCustomObject(unit, operand);
  const place =
    name === "ref" && operand.kind === "Variable" && !/^(null|true|false)$/i.test(operand.name)
      ? placeOf(unit, operand)
      : undefined;
  if (place !== undefined) return unit.hold(unit.call(referTo, "scope", place));
  const value = unit.expression(operand);
  return name === "void" ? "undefined" : compileCast(unit, type, value);
}

/** An object with MemberSite's methods. */
export function memberSite(unit: Unit, { member, isStatic }: ast.MemberExpression | ast.InvokeExpression): Js {
  if (member.kind === "String") {
    return unit.constant(unit.inClass || isStatic ? new FieldSite(member.value) : new MemberSite(member.value));
  }
  return unit.hold(`${unit.constant(new DynamicMemberSite())}.named(${unit.expression(member)})`);
}

/** `?.` and `?[ ]` skip all that follows when the target is null. */
function unlessNull(unit: Unit, target: Js, applies: boolean, access: () => Js): Js {
  if (!applies) return unit.hold(access());
  const result = unit.hold("null");
  unit.nest(`if (${target} != null)`, () => unit.line(`${result} = ${access()};`));
  return result;
}

/** `site` gives the node's MemberSite. */
export function readMember(unit: Unit, { isStatic, member }: ast.MemberExpression, site: () => Js, target: Js): Js {
  if (isStatic) return `${site()}.getStatic(${target})`;
  return member.kind === "String" ? getMemberShortcut(unit, member.value, target) : `${site()}.get(${target})`;
}

export function compileMember(unit: Unit, node: ast.MemberExpression): Js {
  // No property can hold "no output", so its one name is known here.
  if (node.isStatic && node.target.kind === "Type" && /(^|\.)AutomationNull$/i.test(node.target.type.name)) {
    return "undefined";
  }
  const isSize = node.member.kind === "String" && /^(count|length)$/i.test(node.member.value);
  const target = isSize ? inspect(unit, node.target) : unit.expression(node.target);
  return unlessNull(unit, target, node.nullConditional, () =>
    readMember(unit, node, () => memberSite(unit, node), target),
  );
}

/** The cast in `([Base] $object)`. */
function castAround(node: ast.Expression): ast.CastExpression | undefined {
  if (node.kind !== "Paren" || node.statement.kind !== "ExpressionStatement") return undefined;
  const { expression } = node.statement;
  return expression.kind === "Cast" && plainName(expression.type) !== "ordered" ? expression : undefined;
}

export function compileInvoke(unit: Unit, node: ast.InvokeExpression): Js {
  const target = unit.expression(node.target);
  return unlessNull(unit, target, node.nullConditional, () => {
    const site = memberSite(unit, node);
    const args = node.arguments.map((argument) => unit.expression(argument));
    const cast = castAround(node.target);
    if (cast !== undefined && !node.isStatic && node.typeArguments.length === 0) {
      return unit.call(invokeAs, compileType(unit, cast.type), site, target, `[${args.join(", ")}]`);
    }
    if (node.member.kind === "String" && node.typeArguments.length === 0) {
      return invokeShortcut(unit, node.member.value, node.isStatic, target, args);
    }
    const typeArguments = node.typeArguments.map((name) => compileType(unit, name));
    const generic = typeArguments.length === 0 ? "" : `, [${typeArguments.join(", ")}]`;
    return `${site}.invoke${node.isStatic ? "Static" : ""}(${target}, [${args.join(", ")}]${generic})`;
  });
}

export function compileIndex(unit: Unit, node: ast.IndexExpression): Js {
  const target = inspect(unit, node.target);
  return unlessNull(unit, target, node.nullConditional, () =>
    isKey(node.index)
      ? unit.call(getByKey, target, unit.expression(node.index))
      : getIndexShortcut(unit, target, unit.expression(node.index)),
  );
}
