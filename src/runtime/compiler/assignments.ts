import type {
  Assignment,
  AttributeNode,
  Expression,
  IncrementExpression,
  Statement,
  TypeName,
} from "../../parser/ast.ts";
import { declareVariable } from "../scopes/access.ts";
import { updates } from "../threads/updates.ts";
import { itemsOf } from "../values/enumerate.ts";
import { psError } from "../values/error.ts";
import { entryToGrow, getByKey, growEntry, setByKey } from "../values/index-access.ts";
import { add, binaryOperator, increment } from "../values/operators/index.ts";
import type { Value } from "../values/value.ts";
import { AppendSite } from "./append-site.ts";
import { compileCast, memberSite, readMember } from "./expressions.ts";
import { binaryShortcut, getIndexShortcut, isKey, setIndexShortcut } from "./shortcuts.ts";
import { compileOutput } from "./literals.ts";
import type { Js, Unit } from "./unit.ts";
import { RulesSite } from "./variable-rules.ts";
import { compileAppend, compileRead, compileReadForUpdate, compileWrite, placeOf } from "./variables.ts";

interface Growth {
  /** Gives the array, or undefined. */
  find(): Js;
  append(array: Js, right: Js): Js;
}

/** Something that can be assigned to, with its object and index already evaluated. */
interface Target {
  /** The object whose member or element it is. */
  readonly holder?: Js;
  /** Present if it may hold an array that `+=` can grow in place. */
  readonly growth?: Growth;
  read(): Js;
  /** Gives the value as stored. */
  write(value: Js): Js;
}

function compileTarget(unit: Unit, node: Expression): Target {
  switch (node.kind) {
    case "Variable":
      return { read: () => compileRead(unit, node), write: (value) => compileWrite(unit, node, value) };
    case "Member": {
      const object = unit.expression(node.target);
      const site = memberSite(unit, node);
      const suffix = node.isStatic ? "Static" : "";
      const write = (value: Js): Js => `${site}.set${suffix}(${object}, ${value})`;
      const name = node.member.kind === "String" && !node.isStatic ? node.member.value : undefined;
      return {
        ...stored(
          unit,
          readMember(unit, node, () => site, object),
          write,
          object,
        ),
        growth: name === undefined ? undefined : memberGrowth(unit, object, name),
      };
    }
    case "Index": {
      const object =
        node.target.kind === "Variable" ? compileRead(unit, node.target, true) : unit.expression(node.target);
      const index = unit.expression(node.index);
      if (isKey(node.index)) {
        return stored(
          unit,
          unit.call(getByKey, object, index),
          (value) => unit.call(setByKey, object, index, value),
          object,
        );
      }
      const write = (value: Js): Js => setIndexShortcut(unit, object, index, value);
      return {
        ...stored(unit, getIndexShortcut(unit, object, index), write, object),
        growth: entryGrowth(unit, object, index),
      };
    }
    case "Invoke": {
      // The parser lets only `.Item( )` be assigned to.
      const [first, second] = node.arguments;
      const index: Expression =
        first && !second ? first : { kind: "ArrayLiteral", span: node.span, elements: node.arguments };
      return compileTarget(unit, {
        kind: "Index",
        span: node.span,
        target: node.target,
        index,
        nullConditional: false,
      });
    }
    case "ArrayLiteral":
      return { read: () => unit.expression(node), write: (value) => writeEach(unit, node.elements, value) };
    case "Cast":
    case "Attributed":
      return constrained(unit, node);
    default:
      if (node.kind === "Paren" && node.statement.kind === "ExpressionStatement") {
        return compileTarget(unit, node.statement.expression);
      }
      return stored(unit, unit.expression(node), () => unit.call(notAssignable));
  }
}

function memberGrowth(unit: Unit, object: Js, name: string): Growth {
  const site = new AppendSite(name);
  return {
    find: () => `${unit.constant(site)}.arrayToGrow(${object})`,
    append: (array, right) => `${unit.constant(site)}.append(${object}, ${array}, ${right})`,
  };
}

function entryGrowth(unit: Unit, table: Js, key: Js): Growth {
  return {
    find: () => unit.call(entryToGrow, table, key),
    append: (array, right) => unit.call(growEntry, table, key, array, right),
  };
}

function notAssignable(): never {
  throw psError("Only a variable, a property or an element can be assigned to.", { id: "InvalidLeftHandSide" });
}

function stored(unit: Unit, read: Js, write: (value: Js) => Js, holder?: Js): Target {
  return {
    holder,
    read: () => unit.hold(read),
    write(value) {
      unit.line(`${write(value)};`);
      return value;
    },
  };
}

/** `[int] $x = …` constrains a variable from then on; on anything else the type only converts. */
function constrained(unit: Unit, node: Expression): Target {
  const attributes: (AttributeNode | TypeName)[] = [];
  let inner = node;
  while (inner.kind === "Cast" || inner.kind === "Attributed") {
    attributes.push(inner.kind === "Cast" ? inner.type : inner.attribute);
    inner = inner.operand;
  }
  const target = compileTarget(unit, inner);
  const place = inner.kind === "Variable" ? placeOf(unit, inner) : undefined;
  return {
    read: () => target.read(),
    write(value) {
      const converted = attributes.reduceRight(
        (each, type) => (type.kind === "TypeName" ? compileCast(unit, type, each) : each),
        value,
      );
      if (place === undefined) return target.write(converted);
      const rules = unit.hold(`${unit.constant(new RulesSite(attributes, unit.dispatch))}.resolve(frame)`);
      const isValidated = attributes.some(({ kind }) => kind === "Attribute");
      return unit.hold(
        unit.call(
          declareVariable,
          "scope",
          place,
          rules,
          isValidated ? `${rules}.accept(${converted}, ${place})` : converted,
        ),
      );
    },
  };
}

function writeEach(unit: Unit, targets: readonly Expression[], value: Js): Js {
  const parts = unit.hold(unit.call(shareOut, value, String(targets.length)));
  targets.forEach((target, index) => compileTarget(unit, target).write(`${parts}[${index}]`));
  return value;
}

/** One item for each of `$a, $b = …`; the last takes all that are left. */
function shareOut(value: Value, count: number): Value[] {
  if (Array.isArray(value) && value.length === count) return value.slice();
  const items = [...(itemsOf(value) ?? [value])];
  if (items.length > count) items.push(items.splice(count - 1));
  while (items.length < count) items.push(null);
  return items;
}

function readToUpdate(unit: Unit, target: Target): Js {
  if (updates.announce && target.holder) unit.line(`${unit.call(updates.announce, target.holder)};`);
  return target.read();
}

/** Gives the assigned value, if `isUsed`. */
export function compileAssignment(unit: Unit, node: Assignment, isUsed: boolean): Js {
  const { operator, target: left } = node;
  if (operator === undefined) {
    // Several variables share out the objects that a command writes, so a lone array goes whole to the first.
    const sharesOutput = left.kind === "ArrayLiteral" && node.value.kind === "Pipeline";
    const value = sharesOutput ? compileOutput(unit, node.value) : unit.value(node.value);
    return compileTarget(unit, left).write(value);
  }
  const target = compileTarget(unit, left);
  if (operator === "??") {
    const result = unit.hold(left.kind === "Variable" ? compileReadForUpdate(unit, left, false) : target.read());
    unit.nest(`if (${result} == null)`, () => unit.line(`${result} = ${target.write(unit.value(node.value))};`));
    return result;
  }
  if (operator === "+" && !isUsed && target.growth !== undefined) {
    return appendInPlace(unit, target, target.growth, node.value);
  }
  const place = operator === "+" && !isUsed && left.kind === "Variable" ? placeOf(unit, left) : undefined;
  const old =
    left.kind === "Variable" ? compileReadForUpdate(unit, left, place !== undefined) : readToUpdate(unit, target);
  const right = unit.value(node.value);
  const assign = (): Js =>
    target.write(
      binaryShortcut(unit, operator, old, right, unit.call(binaryOperator(operator, false), old, right, "frame")),
    );
  if (place === undefined) return assign();
  compileAppend(unit, place, old, right, assign);
  return "undefined";
}

/** `$table[$key] += …` or `$object.Name += …` as a statement: an array grows in place, as it does in a variable. */
function appendInPlace(unit: Unit, target: Target, growth: Growth, value: Statement): Js {
  const growing = unit.hold(growth.find());
  const old = unit.hold(growing);
  unit.nest(`if (${growing} === undefined)`, () => unit.line(`${old} = ${readToUpdate(unit, target)};`));
  const right = unit.value(value);
  unit.nest(`if (${growing} !== undefined)`, () => unit.line(`${growth.append(growing, right)};`));
  unit.nest("else", () => target.write(binaryShortcut(unit, "+", old, right, unit.call(add, old, right))));
  return "undefined";
}

export function compileIncrement(unit: Unit, { target: node, by, prefix }: IncrementExpression): Js {
  const target = compileTarget(unit, node);
  const old = readToUpdate(unit, target);
  const updated = target.write(binaryShortcut(unit, "+", old, `(${by})`, unit.call(increment, old, String(by))));
  return prefix ? updated : unit.hold(`${old} ?? 0`);
}
