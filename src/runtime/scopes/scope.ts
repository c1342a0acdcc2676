import type { TypeTable } from "../classes/script-types.ts";
import type { AliasCommand, Command } from "../commands/command.ts";
import { MISSING, type Missing, type PsObject, type Value } from "../values/value.ts";
import { ItemOptions, Variable } from "./variable.ts";
import { Layout, variableName, type VariableName } from "./variable-name.ts";

/** The session itself, a module or a closure: each has its own chain of scopes under the global one. */
export class SessionState {
  readonly root: Scope;
  module: PsObject | undefined;

  constructor(global?: Scope) {
    this.root = new Scope(global, undefined, this);
    this.root.script = this.root;
  }
}

/** Makes `$PSCmdlet`, `$MyInvocation` and their like, which most calls never read. */
export interface AutomaticVariables {
  automatic(name: VariableName): Value | Missing;
}

const noVariables = new Layout();
const newPlace = ({ name, spelling }: Layout["slots"][number]): Variable => new Variable(name, spelling);
let commandVersion = 0;
let everPrivateCommand = false;

export class Scope {
  readonly slots: Variable[];
  readonly global: Scope;
  script: Scope;
  /** Set by Set-StrictMode, for this scope and those under it. */
  strictVersion: number | undefined = undefined;
  automatics: AutomaticVariables | undefined = undefined;
  /** Keyed by lower-case name. Change them only through `setFunction` and `setAlias`. */
  functions: Map<string, Command> | undefined = undefined;
  aliases: Map<string, AliasCommand> | undefined = undefined;
  /** The classes and enums that were defined here. */
  types: TypeTable | undefined = undefined;
  private extras: Map<VariableName, Variable> | undefined = undefined;
  private home: Scope;
  private homeVersion: number;

  constructor(
    readonly parent: Scope | undefined,
    readonly layout: Layout = noVariables,
    readonly state: SessionState,
  ) {
    this.global = parent?.global ?? this;
    this.script = parent?.script ?? this;
    this.home = parent?.home ?? this;
    this.homeVersion = parent?.homeVersion ?? -1;
    this.slots = layout.slots.map(newPlace);
  }

  /** This scope's place for a variable, made if need be. */
  place(name: VariableName, spelling: string): Variable {
    let variable = this.placeIfAny(name);
    if (variable === undefined) {
      (this.extras ??= new Map()).set(name, (variable = new Variable(name, spelling)));
      if (this.parent !== undefined) name.everLocal = true;
    }
    return variable;
  }

  /** Gives the scope a variable of a special kind. It must come before any code that names the variable runs. */
  adopt(variable: Variable): void {
    (this.extras ??= new Map()).set(variable.name, variable);
    variable.name.version++;
  }

  /** Drops an automatic variable, so that the next read makes it anew. */
  forget(name: VariableName): void {
    this.placeIfAny(name)?.remove();
  }

  /** The places of a block that is dot-sourced into this scope. */
  link(layout: Layout): Variable[] {
    return layout.slots.map(({ name, spelling }) => this.place(name, spelling));
  }

  /** The variable, if this very scope has it. */
  own(name: VariableName): Variable | undefined {
    const variable = this.placeIfAny(name);
    if (variable?.exists) return variable;
    const value = this.automatics === undefined ? MISSING : this.automatics.automatic(name);
    if (value === MISSING) return undefined;
    const made = this.place(name, name.key);
    made.define(value);
    return made;
  }

  /** As `own`, but an AllScope variable belongs to every scope under its own. */
  ownOrShared(name: VariableName): Variable | undefined {
    const variable = this.own(name);
    const outer = variable === undefined && name.everAllScope ? this.findOuter(name) : undefined;
    return outer !== undefined && outer.options & ItemOptions.AllScope ? outer : variable;
  }

  /** The variable that a name means here. */
  find(name: VariableName): Variable | undefined {
    return name.everLocal ? (this.own(name) ?? this.findOuter(name)) : this.global.own(name);
  }

  /** The variable that shows through an empty place of this scope. */
  behind(place: Variable): Variable | undefined {
    const { name } = place;
    if (place.outerVersion !== name.version) {
      place.outer = this.own(name) ?? this.findOuter(name);
      place.outerVersion = name.version;
    }
    return place.outer;
  }

  /** Assigns as a script does: in this scope, unless an AllScope variable shows through. */
  assign(place: Variable, value: Value): Value {
    const shared = place.name.everAllScope && !place.exists ? this.behind(place) : undefined;
    return (shared !== undefined && shared.options & ItemOptions.AllScope ? shared : place).set(value);
  }

  /** The value of `$spelling` here, or null. */
  get(spelling: string): Value {
    const variable = this.find(variableName(spelling));
    return variable === undefined ? null : variable.get();
  }

  set(spelling: string, value: Value): void {
    this.assign(this.place(variableName(spelling), spelling), value);
  }

  variables(): Variable[] {
    return [...this.slots, ...(this.extras?.values() ?? [])].filter((variable) => variable.exists);
  }

  /** With no command, removes the function. */
  setFunction(name: string, command: Command | undefined): void {
    update((this.functions ??= new Map<string, Command>()), name, command);
  }

  setAlias(name: string, alias: AliasCommand | undefined): void {
    update((this.aliases ??= new Map<string, AliasCommand>()), name, alias);
  }

  /** The nearest scope that defines commands. Scopes with the same home see the same commands. */
  commandHome(): Scope {
    if (everPrivateCommand) return this;
    if (this.homeVersion !== commandVersion) {
      this.home = nearestWithCommands(this);
      this.homeVersion = commandVersion;
    }
    return this.home;
  }

  private placeIfAny(name: VariableName): Variable | undefined {
    const index = this.layout.indexes.get(name);
    return index === undefined ? this.extras?.get(name) : this.slots[index];
  }

  private findOuter(name: VariableName): Variable | undefined {
    for (let scope = this.parent; scope !== undefined; scope = scope.parent) {
      // Taking the caller's answer keeps a lookup from deep recursion constant in time.
      const place = scope.placeIfAny(name);
      if (place !== undefined && !place.exists && place.outerVersion === name.version) return place.outer;
      const variable = scope.own(name);
      if (variable !== undefined && !(variable.options & ItemOptions.Private)) return variable;
    }
    return undefined;
  }
}

/** Goes up whenever a function or alias changes anywhere, which ends every cached command lookup. */
export function currentCommandVersion(): number {
  return commandVersion;
}

function update<Entry extends Command>(table: Map<string, Entry>, name: string, entry: Entry | undefined): void {
  if (entry !== undefined && entry.options & ItemOptions.Private) everPrivateCommand = true;
  if (entry === undefined) table.delete(name.toLowerCase());
  else table.set(name.toLowerCase(), entry);
  commandVersion++;
}

function nearestWithCommands(start: Scope): Scope {
  let scope = start;
  while (scope.functions === undefined && scope.aliases === undefined && scope.parent) scope = scope.parent;
  return scope;
}

/** The scope that a prefix such as `script:` names, or undefined if it is no scope's name. */
export function scopeNamed(qualifier: string, from: Scope): Scope | undefined {
  switch (qualifier.toLowerCase()) {
    case "global":
      return from.global;
    case "script":
      return from.script;
    case "local":
    case "private":
      return from;
    default:
      return undefined;
  }
}

/** Splits `global:name` into the scope that it names, if any, and the name. */
export function splitScope(qualified: string, from: Scope): { scope: Scope | undefined; name: string } {
  const colon = qualified.indexOf(":");
  const scope = colon > 0 ? scopeNamed(qualified.slice(0, colon), from) : undefined;
  return { scope, name: scope === undefined ? qualified : qualified.slice(colon + 1) };
}
