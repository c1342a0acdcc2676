// The `-Property` of Select-Object, Sort-Object, Format-Table and others: a name, a wildcard, a script block or a table.
import { contains } from "../../parser/walk.ts";
import { CompiledBlock } from "../../runtime/compiler/compiled-block.ts";
import { currentEngine } from "../../runtime/engine.ts";
import { Scope } from "../../runtime/scopes/scope.ts";
import { hasWildcard, unescapeWildcard, wildcardMatcher, type TextMatcher } from "../../runtime/text/wildcard.ts";
import { ambient } from "../../runtime/values/ambient.ts";
import { toText } from "../../runtime/values/convert.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { asPsError, psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Member } from "../../runtime/values/member.ts";
import { findMember, MemberSite, propertiesOf } from "../../runtime/values/members.ts";
import { hasDynamicProperties } from "../../runtime/values/members/tables.ts";
import { ScriptBlock } from "../../runtime/values/script-block.ts";
import { typeOf } from "../../runtime/values/types.ts";
import { MISSING, PsObject, type Missing, type Value } from "../../runtime/values/value.ts";
import { Wrapped } from "../../runtime/values/wrapped.ts";

/** One value that can be read from an object. */
export interface Column {
  readonly name: string;
  read(item: Value): Value | Missing;
}

export function namedColumn(name: string): Column {
  const site = new MemberSite(name);
  return {
    name,
    read(item) {
      const entry = item instanceof PsDictionary ? item.get(name) : MISSING;
      return entry === MISSING ? site.find(item) : entry;
    },
  };
}

/** A column's value, with `$null` for an object that lacks it. */
export function valueIn(column: Column, item: Value): Value {
  const value = column.read(item);
  return value === MISSING ? null : value;
}

/** Each calculation has a scope of its own. A block that sets no variable cannot tell if its scope is used again. */
function calculation(block: ScriptBlock): Column["read"] {
  const engine = currentEngine();
  if (setsVariables(block)) return (item) => engine.guard(() => block.evaluate({ variables: { _: item } }));
  const { scope } = engine.frame;
  const runner = engine.inFrame(engine.frame.enter(new Scope(scope, undefined, scope.state)), () => block.forItems());
  return (item) => engine.guard(() => runner.evaluate(item));
}

function setsVariables(block: ScriptBlock): boolean {
  if (!(block instanceof CompiledBlock)) return true;
  return contains(block.program.node, ({ kind }) => kind === "Assignment" || kind === "Increment");
}

function surviving(read: Column["read"], onError: (error: PsError) => void): Column["read"] {
  return (item) => {
    try {
      return read(item);
    } catch (thrown) {
      onError(asPsError(thrown));
      return null;
    }
  };
}

/** Make it in a command's `begin`, so that its script block runs in the caller's scope. */
export class PropertyExpression {
  /** The table's entries besides Expression, by their names in `keys`. */
  readonly options: ReadonlyMap<string, Value>;
  /** Its only column, unless it is a wildcard. */
  readonly column: Column | undefined;
  /** The name or pattern as written; absent for a script block. */
  readonly text: string | undefined;
  private readonly matches: TextMatcher | undefined;
  private readonly known = new Map<string, Column>();

  /** `keys` are those that a table may have besides Expression, such as `Name`. With `onError`, a block that fails gives `$null`. */
  constructor(given: Value, keys: readonly string[] = [], onError?: (error: PsError) => void) {
    const options = (this.options =
      given instanceof PsDictionary ? optionsOf(given, keys) : new Map([["Expression", given]]));
    const expression = options.get("Expression");
    const label = options.get("Name") ?? options.get("Label");
    if (expression instanceof ScriptBlock) {
      const read = calculation(expression);
      this.column = {
        name: toText(label ?? expression),
        read: onError === undefined ? read : surviving(read, onError),
      };
      return;
    }
    if (typeof expression !== "string") throw notAnExpression(expression, given instanceof PsDictionary);
    this.text = expression;
    if (hasWildcard(expression)) {
      this.matches = wildcardMatcher(expression, false);
    } else {
      const column = namedColumn(unescapeWildcard(expression));
      this.column = label == null ? column : { ...column, name: toText(label) };
    }
  }

  /** The columns that it stands for in one object, spelt as the object spells them. A plain name gives one even if absent. */
  columnsFor(item: Value): Column[] {
    const { column, text, matches } = this;
    if (matches !== undefined) {
      return propertyNames(item)
        .filter(matches)
        .map((name) => this.columnNamed(name));
    }
    if (column === undefined || text === undefined || this.options.has("Name") || this.options.has("Label")) {
      return column ? [column] : [];
    }
    const member = item == null || item instanceof PsDictionary ? undefined : findMember(item, column.name);
    if (member?.kind === "PropertySet") return member.names.map((name) => this.columnNamed(name));
    return [member === undefined || member.name === column.name ? column : this.columnNamed(member.name)];
  }

  private columnNamed(name: string): Column {
    let column = this.known.get(name);
    if (column === undefined) this.known.set(name, (column = namedColumn(name)));
    return column;
  }
}

export function propertyExpressions(
  given: readonly Value[] | undefined,
  keys?: readonly string[],
  onError?: (error: PsError) => void,
): PropertyExpression[] {
  return (given ?? []).map((each) => new PropertyExpression(each, keys, onError));
}

function propertyNames(item: Value): string[] {
  return item instanceof PsDictionary
    ? item.keys().map((key) => toText(key))
    : propertiesOf(item).map(({ name }) => name);
}

/** Works something out from an object's property names, once for each run of objects that have the same ones. */
export function perLayout<Result>(work: (item: Value) => Result): (item: Value) => Result {
  let last: { layout: object; added: readonly Member[]; result: Result } | undefined;
  return (item) => {
    const layout = layoutOf(item);
    if (layout === undefined) return work(item);
    const own = item instanceof PsObject ? item.ownMembers : undefined;
    const added = own === undefined ? noMembers : [...own];
    if (last?.layout !== layout || !areAlike(last.added, added)) last = { layout, added, result: work(item) };
    return last.result;
  };
}

const noMembers: readonly Member[] = [];

/** What a set or a group of members holds may differ from one object to the next. */
function areAlike(a: readonly Member[], b: readonly Member[]): boolean {
  const isSame = ({ name, kind, hidden }: Member, index: number): boolean =>
    kind !== "PropertySet" &&
    kind !== "MemberSet" &&
    b[index]?.name === name &&
    b[index].kind === kind &&
    b[index].hidden === hidden;
  return a === b || (a.length === b.length && a.every(isSame));
}

function layoutOf(item: Value): object | undefined {
  if (typeof item !== "object" || item == null) return typeOf(item);
  if (Array.isArray(item) || item instanceof Wrapped || !ambient.current.typeData.isEmpty) return undefined;
  if (item instanceof CustomObject) return item.shape;
  return item instanceof PsDictionary || hasDynamicProperties(item.type) ? undefined : item.type;
}

function optionsOf(table: PsDictionary, keys: readonly string[]): Map<string, Value> {
  const options = new Map<string, Value>();
  for (const [key, value] of table.entries()) {
    if (typeof key !== "string") throw tableError("DictionaryKeyNonString", "A key that is not a string is not valid.");
    const fitting = ["Expression", ...keys].filter(
      (name) => key !== "" && name.toLowerCase().startsWith(key.toLowerCase()),
    );
    const [name] = fitting;
    if (name === undefined) throw tableError("DictionaryKeyIllegal", `The ${key} key is not valid.`);
    if (fitting.length > 1) {
      throw tableError("DictionaryKeyAmbiguous", `The "${key}" key is ambiguous; ${fitting.join(" and ")} conflict.`);
    }
    if (options.has(name)) throw tableError("DictionaryKeyDuplicate", `The "${key}" key is a duplicate of "${name}".`);
    if (value == null) throw tableError("DictionaryKeyMissingValue", `The ${key} key has no value.`);
    options.set(name, value);
  }
  if (!options.has("Expression")) {
    throw tableError("DictionaryKeyMandatoryEntry", "There is no mandatory entry for key expression.");
  }
  return options;
}

function tableError(id: string, message: string): PsError {
  return psError(message, { id, type: exceptionTypes.notSupported, category: "InvalidArgument" });
}

function notAnExpression(value: Value, inTable: boolean): PsError {
  const given = value == null ? "$null" : typeOf(value).fullName;
  const message = `Cannot convert ${given} to one of the following types {System.String, System.Management.Automation.ScriptBlock}.`;
  return tableError(inTable ? "DictionaryKeyIllegalType" : "DictionaryKeyUnknownType", message);
}
