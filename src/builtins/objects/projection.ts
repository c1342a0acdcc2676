// Select-Object's -Property, -ExcludeProperty and -ExpandProperty.
import type { Call } from "../../runtime/commands/call.ts";
import { wildcardMatcher, type TextMatcher } from "../../runtime/text/wildcard.ts";
import { CustomObject, Shape } from "../../runtime/values/custom-object.ts";
import { itemsOf } from "../../runtime/values/enumerate.ts";
import { invalidArgument, type PsError } from "../../runtime/values/error.ts";
import { addMember, findMember, noteProperty, typeNamesOf } from "../../runtime/values/members.ts";
import { types } from "../../runtime/values/types.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import {
  namedColumn,
  perLayout,
  PropertyExpression,
  propertyExpressions,
  valueIn,
  type Column,
} from "./property-expression.ts";

interface ProjectionArguments {
  readonly Property: readonly Value[] | undefined;
  readonly ExcludeProperty: readonly string[] | undefined;
  readonly ExpandProperty: string | undefined;
}

interface Selection {
  readonly columns: readonly Column[];
  readonly shape: Shape;
  /** Names that were asked for twice. */
  readonly repeats: readonly string[];
}

type Write = (item: Value) => void;

/** Gives the step that turns each object into what was asked for, and hands that to `write`. */
export function projecting(
  { Property, ExcludeProperty, ExpandProperty }: ProjectionArguments,
  call: Call,
  write: Write,
): Write {
  const wanted = Property?.length ? Property : ExcludeProperty && !ExpandProperty ? ["*"] : [];
  if (wanted.length === 0 && !ExpandProperty) return write;
  // As in PowerShell, a calculation that fails leaves its property empty, and its error only in $Error.
  const expressions = propertyExpressions(wanted, ["Name", "Label"], () => {});
  if (expressions.some(({ column }) => column?.name === "")) {
    throw invalidArgument(
      "EmptyScriptBlockAndNoName",
      "The property is an empty script block and does not provide a name.",
    );
  }
  const exclusions = (ExcludeProperty ?? []).map((pattern) => wildcardMatcher(pattern, false));
  const selectionFor = perLayout((item) => select(item, expressions, exclusions, !ExpandProperty));
  if (ExpandProperty) return expanding(new PropertyExpression(ExpandProperty), selectionFor, call, write);
  const namesFor = selectedTypeNames();
  return (item) => {
    if (item == null) return;
    const { columns, shape, repeats } = selectionFor(item);
    for (const name of repeats) call.writeError(alreadyThere(name, item));
    const selected = new CustomObject(
      shape,
      columns.map((column) => valueIn(column, item) ?? null),
    );
    selected.typeNames = namesFor(item);
    write(selected);
  };
}

function select(
  item: Value,
  expressions: readonly PropertyExpression[],
  exclusions: readonly TextMatcher[],
  keepsPatterns: boolean,
): Selection {
  const byName = new Map<string, Column>();
  const repeats: string[] = [];
  for (const expression of expressions) {
    const found = expression.columnsFor(item);
    // As in PowerShell, a pattern that matches nothing becomes an empty property.
    const { text = "*" } = expression;
    for (const column of found.length === 0 && keepsPatterns && text !== "*" ? [namedColumn(text)] : found) {
      const key = column.name.toLowerCase();
      if (exclusions.some((matches) => matches(column.name))) continue;
      if (byName.has(key)) repeats.push(column.name);
      else byName.set(key, column);
    }
  }
  const columns = [...byName.values()];
  return { columns, repeats, shape: Shape.of(columns.map(({ name }) => name)) };
}

/** `Selected.` and the input's type. Objects share the list, which is copied before any change. */
function selectedTypeNames(): (item: Value) => string[] {
  let lastName: string | undefined;
  let names: string[] = [];
  return (item) => {
    const [name = ""] = typeNamesOf(item);
    if (name === lastName) return names;
    lastName = name;
    return (names = [
      `Selected.${name.replace(/^Selected\./, "")}`,
      types.psCustomObject.fullName,
      types.object.fullName,
    ]);
  };
}

function expanding(
  expression: PropertyExpression,
  selectionFor: (item: Value) => Selection,
  call: Call,
  write: Write,
): Write {
  const withNotes = (value: Value, item: Value): Value => {
    const { columns } = selectionFor(item);
    if (columns.length === 0 || value == null) return value;
    let holder: Value = value instanceof CustomObject ? copyOf(value) : value;
    for (const column of columns) {
      if (findMember(holder, column.name) !== undefined) call.writeError(alreadyThere(column.name, item));
      else if (holder != null) holder = addMember(holder, noteProperty(column.name, valueIn(column, item)));
    }
    return holder;
  };
  return (item) => {
    if (item == null) return;
    const [column, other] = expression.column === undefined ? expression.columnsFor(item) : [expression.column];
    const value = column === undefined ? MISSING : column.read(item);
    if (other !== undefined) {
      return call.writeError(
        invalidArgument("MutlipleExpandProperties", "Multiple properties cannot be expanded.", item),
      );
    }
    if (value === MISSING) {
      return call.writeError(
        invalidArgument("ExpandPropertyNotFound", `Property "${expression.text}" cannot be found.`, item),
      );
    }
    for (const each of itemsOf(value) ?? [value]) if (each != null) write(withNotes(each, item));
  };
}

/** The notes go on a copy, so that the input is left as it was. */
function copyOf(object: CustomObject): CustomObject {
  if (object.ownMembers !== undefined) return object;
  return Object.assign(new CustomObject(object.shape, [...object.values]), { typeNames: object.typeNames });
}

function alreadyThere(name: string, item: Value): PsError {
  const message = `The property cannot be processed because the property "${name}" already exists.`;
  return invalidArgument("AlreadyExistingUserSpecifiedPropertyNoExpand", message, item);
}
