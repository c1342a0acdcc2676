// What the drives Env:, Variable:, Function: and Alias: hold.
import { Source } from "../../lexer/source.ts";
import { parse } from "../../parser/parse.ts";
import { AliasCommand, type Command } from "../commands/command.ts";
import { ScriptCommand } from "../commands/script-command.ts";
import { compile } from "../compiler/compile.ts";
import { CompiledBlock } from "../compiler/compiled-block.ts";
import type { Frame } from "../frame.ts";
import { splitScope, type Scope } from "../scopes/scope.ts";
import { isLocked, ItemOptions, type Variable } from "../scopes/variable.ts";
import { variableName } from "../scopes/variable-name.ts";
import { VariableObject } from "../scopes/variable-object.ts";
import { compareText } from "../text/collation.ts";
import { toText } from "../values/convert.ts";
import { KeyValuePair } from "../values/dictionary.ts";
import { invalidArgument, protectedItem } from "../values/error.ts";
import { types } from "../values/types.ts";
import type { PsObject, Value } from "../values/value.ts";
import type { Drive } from "./drive.ts";

export interface Change {
  /** Overrules the option ReadOnly. */
  readonly Force?: boolean;
  /** The `ItemOptions` that a function or alias is to have. */
  readonly Options?: number;
}

/** The items of one drive of names, as one scope sees them. */
interface NameTable {
  /** What its error ids call an item. */
  readonly noun: string;
  names(): string[];
  /** What Get-Item gives. */
  item(name: string): PsObject | undefined;
  /** What Get-Content and `$drive:name` give. */
  content(name: string): Value;
  /** `$null` removes anything but a variable. */
  set(name: string, value: Value, change: Change): void;
  remove(name: string, change: Change): void;
}

export function nameTableOf({ provider }: Drive, { engine, scope }: Frame): NameTable {
  if (provider.name === "Environment") return new EnvironmentTable(engine.environment);
  if (provider.name === "Variable") return new VariableTable(scope);
  return provider.name === "Alias" ? new AliasTable(scope) : new FunctionTable(scope);
}

function sorted(names: Iterable<string>): string[] {
  return [...names].sort((a, b) => compareText(a, b, true));
}

/** The names in a scope and those around it. An inner one hides an outer one. */
function visibleNames(innermost: Scope, namesIn: (scope: Scope) => string[]): string[] {
  const names = new Map<string, string>();
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    for (const name of namesIn(scope)) if (!names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  return sorted(names.values());
}

function refuseProtected(
  noun: string,
  name: string,
  options: number,
  verb: "write" | "remove",
  { Force }: Change,
): void {
  if (!isLocked(options, Force)) return;
  const action = verb === "write" ? "overwrite" : "remove";
  throw protectedItem(
    noun + (verb === "write" ? "NotWritable" : "NotRemovable"),
    `Cannot ${action} ${noun.toLowerCase()} ${name} because it is read-only or constant.`,
    name,
  );
}

class EnvironmentTable implements NameTable {
  readonly noun = "EnvironmentVariable";

  constructor(private readonly environment: Map<string, string>) {}

  names(): string[] {
    return sorted(this.environment.keys());
  }

  item(name: string): PsObject | undefined {
    return this.environment.has(name) ? new KeyValuePair(types.dictionaryEntry, name, this.content(name)) : undefined;
  }

  content(name: string): Value {
    return this.environment.get(name) ?? null;
  }

  set(name: string, value: Value): void {
    if (value == null) this.remove(name);
    else this.environment.set(name, toText(value instanceof KeyValuePair ? value.value : value));
  }

  remove(name: string): void {
    this.environment.delete(name);
  }
}

class VariableTable implements NameTable {
  readonly noun = "Variable";

  constructor(private readonly scope: Scope) {}

  names(): string[] {
    const names = visibleNames(this.scope, (scope) => scope.variables().map(({ spelling }) => spelling));
    return names.filter((name) => this.find(name) !== undefined);
  }

  item(name: string): PsObject | undefined {
    const variable = this.find(name);
    return variable && new VariableObject(variable);
  }

  content(name: string): Value {
    return this.find(name)?.get() ?? null;
  }

  set(qualified: string, given: Value, change: Change): void {
    const { scope = this.scope, name } = splitScope(qualified, this.scope);
    const value = given instanceof VariableObject ? given.variable.get() : (given ?? null);
    const place = scope.place(variableName(name), name);
    refuseProtected(this.noun, name, place.options, "write", change);
    if (place.options & ItemOptions.ReadOnly) place.define(value, place.rules);
    else scope.assign(place, value);
  }

  remove(name: string, change: Change): void {
    const variable = this.find(name);
    if (variable === undefined) return;
    refuseProtected(this.noun, name, variable.options, "remove", change);
    variable.remove();
  }

  private find(qualified: string): Variable | undefined {
    const { scope, name } = splitScope(qualified, this.scope);
    return scope === undefined ? this.scope.find(variableName(name)) : scope.own(variableName(name));
  }
}

abstract class CommandTable<Entry extends Command> implements NameTable {
  abstract readonly noun: string;

  constructor(private readonly scope: Scope) {}

  protected abstract entriesOf(scope: Scope): ReadonlyMap<string, Entry> | undefined;
  protected abstract store(scope: Scope, name: string, entry: Entry | undefined): void;
  protected abstract make(name: string, value: Value): Entry;
  abstract content(name: string): Value;

  names(): string[] {
    return visibleNames(this.scope, (scope) => Array.from(this.entriesOf(scope)?.values() ?? [], ({ name }) => name));
  }

  item(name: string): Entry | undefined {
    return this.find(name)?.entry;
  }

  set(qualified: string, value: Value, change: Change): void {
    if (value == null && change.Options === undefined) return this.remove(qualified, change);
    const { scope = this.scope, name } = splitScope(qualified, this.scope);
    const old = this.entriesOf(scope)?.get(name.toLowerCase());
    refuseProtected(this.noun, name, old?.options ?? ItemOptions.None, "write", change);
    const entry = this.make(old?.name ?? name, value ?? this.content(qualified));
    entry.options = change.Options ?? old?.options ?? ItemOptions.None;
    this.store(scope, name, entry);
  }

  remove(name: string, change: Change): void {
    const found = this.find(name);
    if (found === undefined) return;
    refuseProtected(this.noun, name, found.entry.options, "remove", change);
    this.store(found.scope, found.entry.name, undefined);
  }

  private find(qualified: string): { scope: Scope; entry: Entry } | undefined {
    const { scope: named, name } = splitScope(qualified, this.scope);
    for (let scope: Scope | undefined = named ?? this.scope; scope !== undefined; scope = scope.parent) {
      const entry = this.entriesOf(scope)?.get(name.toLowerCase());
      if (entry !== undefined) return { scope, entry };
      if (named !== undefined) break;
    }
    return undefined;
  }
}

function invalidValue(expected: string): Error {
  return invalidArgument(
    "Argument",
    `Cannot process argument because the value of argument "value" is not ${expected}.`,
  );
}

class FunctionTable extends CommandTable<Command> {
  readonly noun = "Function";

  content(name: string): Value {
    const command = this.item(name);
    return command instanceof ScriptCommand ? command.block : null;
  }

  protected entriesOf(scope: Scope): ReadonlyMap<string, Command> | undefined {
    return scope.functions;
  }

  protected store(scope: Scope, name: string, command: Command | undefined): void {
    scope.setFunction(name, command);
  }

  protected make(name: string, value: Value): Command {
    if (typeof value === "string") return new ScriptCommand(name, "Function", compile(parse(new Source(value))));
    if (value instanceof CompiledBlock) return new ScriptCommand(name, "Function", value);
    if (!(value instanceof ScriptCommand)) throw invalidValue("a script block, a function or text");
    return new ScriptCommand(name, value.kind === "Filter" ? "Filter" : "Function", value.block);
  }
}

class AliasTable extends CommandTable<AliasCommand> {
  readonly noun = "Alias";

  content(name: string): Value {
    return this.item(name)?.target ?? null;
  }

  protected entriesOf(scope: Scope): ReadonlyMap<string, AliasCommand> | undefined {
    return scope.aliases;
  }

  protected store(scope: Scope, name: string, alias: AliasCommand | undefined): void {
    scope.setAlias(name, alias);
  }

  protected make(name: string, value: Value): AliasCommand {
    const target = value instanceof AliasCommand ? value.target : toText(value);
    if (target === "") throw invalidValue("the name of a command");
    return new AliasCommand(name, target);
  }
}
