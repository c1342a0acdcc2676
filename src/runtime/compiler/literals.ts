// Hashtable literals, and the expressions that gather the output of statements.
import type * as ast from "../../parser/ast.ts";
import { Capture } from "../streams/sinks.ts";
import { intern } from "../text/intern.ts";
import { converterFor, toText } from "../values/convert.ts";
import { CustomObject, Shape } from "../values/custom-object.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { invalidOperation } from "../values/error.ts";
import { types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { Js, Unit } from "./unit.ts";

export function compileHashtable(unit: Unit, { entries }: ast.HashtableExpression, ordered: boolean): Js {
  const type = unit.constant(ordered ? types.ordered : types.hashtable);
  // The parser has refused a repeat among plain keys.
  const folded = entries.flatMap(({ key }) => (key.kind === "String" ? intern(key.value.toLowerCase()) : []));
  if (folded.length === entries.length) {
    const pairs = entries.map(({ key, value }) => `[${unit.expression(key)}, ${unit.value(value)}]`);
    return unit.hold(
      `${unit.constant(PsDictionary)}.ofLiteral(${type}, ${unit.constant(folded)}, [${pairs.join(", ")}])`,
    );
  }
  const table = unit.hold(`new ${unit.constant(PsDictionary)}(${type}, undefined, ${entries.length})`);
  for (const { key, value } of entries) {
    unit.line(`${unit.call(addEntry, table, unit.expression(key), unit.value(value))};`);
  }
  return table;
}

function addEntry(table: PsDictionary, key: Value, value: Value): void {
  if (key == null) throw invalidOperation("InvalidNullKey", "A null key is not allowed in a hash literal.");
  if (table.has(key)) {
    throw invalidOperation(
      "DuplicateKeyInHashLiteral",
      `Duplicate keys '${toText(key)}' are not allowed in hash literals.`,
    );
  }
  table.set(key, value);
}

/** `[pscustomobject]`, which converts a dictionary. A literal with plain names needs none: its shape is known now. */
export function compileCustomObject(unit: Unit, operand: ast.Expression): Js {
  const converted = (value: Js): Js => unit.hold(unit.call(converterFor(types.psCustomObject), value));
  if (operand.kind !== "Hashtable") return converted(unit.expression(operand));
  const names = operand.entries.map(({ key }) => (key.kind === "String" ? key.value : ""));
  if (names.includes("")) return converted(compileHashtable(unit, operand, true));
  const values = operand.entries.map(({ value }) => unit.value(value));
  const typeNameAt = names.findIndex((name) => name.toLowerCase() === "pstypename");
  const [typeName] = typeNameAt < 0 ? [] : values.splice(typeNameAt, 1);
  const shape = unit.constant(Shape.of(names.filter((_, index) => index !== typeNameAt)));
  const object = `new ${unit.constant(CustomObject)}(${shape}, [${values.join(", ")}])`;
  return unit.hold(typeName === undefined ? object : `${object}.withTypeName(${unit.call(toText, typeName)})`);
}

/** Gives the Capture that holds what `write` wrote to it. With `spills`, a `return` in there writes that out too. */
export function capturing(unit: Unit, write: (sink: Js) => void, spills = true): Js {
  const capture = unit.hold(`new ${unit.constant(Capture)}()`);
  if (spills) unit.captures.push(capture);
  write(capture);
  if (spills) unit.captures.pop();
  return capture;
}

/** All that a statement writes, as an array even if that is one object or none. */
export function compileOutput(unit: Unit, node: ast.Statement): Js {
  return unit.hold(`${capturing(unit, (sink) => unit.statement(node, sink))}.array()`);
}

export function compileBlockExpression(unit: Unit, { kind, body }: ast.BlockExpression): Js {
  const [only] = body.statements;
  const isLone = body.statements.length === 1 && body.traps.length === 0 && only?.kind === "ExpressionStatement";
  const lone = isLone ? only.expression : undefined;
  if (kind === "ArrayExpression" && lone?.kind === "ArrayLiteral") return unit.expression(lone);
  if (kind === "ArrayExpression" && lone?.kind === "Increment") return unit.hold(`[${unit.expression(lone)}]`);
  if (kind === "SubExpression" && only === undefined) return "null";
  const capture = capturing(unit, (sink) => unit.block(body, sink), kind === "SubExpression");
  return unit.hold(`${capture}.${kind === "ArrayExpression" ? "array" : "result"}()`);
}
