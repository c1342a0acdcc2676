// Code that reads and writes variables.
import type { VariableExpression } from "../../parser/ast.ts";
import {
  getDriveVariable,
  grow,
  peekVariable,
  readExactly,
  readForUpdate,
  readVariable,
  setDriveVariable,
  setPrivate,
} from "../scopes/access.ts";
import { variableName } from "../scopes/variable-name.ts";
import type { Js, Unit } from "./unit.ts";

const literals: ReadonlyMap<string, Js> = new Map([
  ["true", "true"],
  ["false", "false"],
  ["null", "null"],
]);

const scopes: ReadonlyMap<string, Js> = new Map([
  ["script", "scope.script"],
  ["global", "scope.global"],
]);

const isLocal = (qualifier: string | undefined): boolean =>
  [undefined, "local", "private", "variable"].includes(qualifier);

/** MISSING is the only symbol that a variable holds, and V8 tests a type much faster than it compares mixed values. */
const isMissing = (value: Js): Js => `typeof ${value} === "symbol"`;

function isNullVariable({ name, qualifier }: VariableExpression): boolean {
  return qualifier === undefined && name.toLowerCase() === "null";
}

/** The variable's place in its scope, or undefined for a drive such as `env:`. */
export function placeOf(unit: Unit, { name, qualifier }: VariableExpression): Js | undefined {
  if (isLocal(qualifier)) return unit.slot(name);
  const scope = scopes.get(qualifier ?? "");
  return scope && unit.hoist(`${scope}.place(${unit.constant(variableName(name))}, ${unit.constant(name)})`);
}

/** With `peek`, the caller promises not to keep the value, so an array that `+=` is growing can go on growing. */
export function compileRead(unit: Unit, node: VariableExpression, peek = false): Js {
  const { name, qualifier } = node;
  const known = qualifier === undefined ? knownValue(unit, node) : knownPath(unit, node);
  if (known !== undefined) return known;
  const place = placeOf(unit, node);
  if (place === undefined) {
    return unit.hold(unit.call(getDriveVariable, "frame", unit.constant(qualifier), unit.constant(name)));
  }
  const looksOutward = qualifier === undefined || qualifier === "variable";
  const slowly = looksOutward
    ? unit.call(peek ? peekVariable : readVariable, "scope", place)
    : unit.call(readExactly, scopes.get(qualifier) ?? "scope", place, String(peek));
  const value = unit.hold(`${place}.value`);
  unit.line(`if (${isMissing(value)}) ${value} = ${slowly};`);
  return value;
}

/**
 * The left side of `+=` and its like. As in PowerShell, a block with a scope of its own does not start from an outer
 * scope's variable, while a dot-sourced or open one does.
 */
export function compileReadForUpdate(unit: Unit, node: VariableExpression, peek: boolean): Js {
  if (node.qualifier !== undefined || knownValue(unit, node) !== undefined) return compileRead(unit, node, peek);
  const place = unit.slot(node.name);
  const value = unit.hold(`${place}.value`);
  const slowly = unit.call(
    readForUpdate,
    "scope",
    place,
    `slots === scope.slots && !${unit.constant(unit.layout)}.isOpen`,
    String(peek),
  );
  unit.line(`if (${isMissing(value)}) ${value} = ${slowly};`);
  return value;
}

function knownValue(unit: Unit, node: VariableExpression): Js | undefined {
  const key = node.name.toLowerCase();
  return key === "?" ? unit.hold("engine.succeeded") : (literals.get(key) ?? knownPath(unit, node));
}

function knownPath(unit: Unit, { name, qualifier, span }: VariableExpression): Js | undefined {
  const key = name.toLowerCase();
  const { file } = span.source;
  if (file === undefined || (key !== "psscriptroot" && key !== "pscommandpath")) return undefined;
  if (!isLocal(qualifier) && qualifier !== "script") return undefined;
  return unit.constant(key === "pscommandpath" ? file : process.getBuiltinModule("node:path").dirname(file));
}

/** Gives the value as stored, which a type constraint may have converted. */
export function compileWrite(unit: Unit, node: VariableExpression, value: Js): Js {
  if (isNullVariable(node)) return value;
  const { name, qualifier } = node;
  const place = placeOf(unit, node);
  if (place === undefined) {
    unit.line(`${unit.call(setDriveVariable, "frame", unit.constant(qualifier), unit.constant(name), value)};`);
    return value;
  }
  if (qualifier === "private") return unit.hold(unit.call(setPrivate, place, value));
  const slowly = isLocal(qualifier) ? `scope.assign(${place}, ${value})` : `${place}.set(${value})`;
  return unit.hold(`${place}.direct !== undefined ? (${place}.value = ${place}.direct(${value})) : ${slowly}`);
}

/** `$x += y` as a statement: an array grows in place, and anything else takes the ordinary way. */
export function compileAppend(unit: Unit, place: Js, left: Js, right: Js, ordinary: () => void): void {
  unit.nest(`if (!Array.isArray(${left}) || !${unit.call(grow, place, left, right)})`, ordinary);
}
