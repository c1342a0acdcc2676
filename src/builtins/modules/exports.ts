// Choosing what a module offers, and putting that into a scope.
import { AliasCommand, type Command } from "../../runtime/commands/command.ts";
import { BuiltinCommand } from "../../runtime/commands/define-command.ts";
import { ScriptCommand } from "../../runtime/commands/script-command.ts";
import { Exports, type Module } from "../../runtime/modules/module.ts";
import type { Scope } from "../../runtime/scopes/scope.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";

/** Patterns for each kind of export. */
export interface Selection {
  readonly Function?: readonly string[];
  readonly Cmdlet?: readonly string[];
  readonly Variable?: readonly string[];
  readonly Alias?: readonly string[];
}

export const everything: Required<Selection> = { Function: ["*"], Cmdlet: ["*"], Variable: ["*"], Alias: ["*"] };

/** All that a module's own scope holds. */
export function exportsOfScope(root: Scope): Exports {
  const all = new Exports();
  for (const command of root.functions?.values() ?? []) all.commands.set(command.name, command);
  for (const alias of root.aliases?.values() ?? []) all.aliases.set(alias.name, alias);
  for (const variable of root.variables()) all.variables.set(variable.spelling, variable);
  return all;
}

/** A kind with no patterns gives nothing. */
export function selectExports(from: Exports, selection: Selection, into = new Exports()): Exports {
  const { Function = [], Cmdlet = [], Variable = [], Alias = [] } = selection;
  for (const [name, command] of from.commands) {
    if (matchesAny(name, command.kind === "Cmdlet" ? Cmdlet : Function)) into.commands.set(name, command);
  }
  for (const [name, alias] of from.aliases) if (matchesAny(name, Alias)) into.aliases.set(name, alias);
  for (const [name, variable] of from.variables) if (matchesAny(name, Variable)) into.variables.set(name, variable);
  return into;
}

interface Placement {
  readonly scope: Scope;
  readonly prefix: string;
  readonly noClobber?: boolean;
}

function prefixed(name: string, prefix: string): string {
  const noun = name.indexOf("-") + 1;
  return name.slice(0, noun) + prefix + name.slice(noun);
}

/** A copy, which says that it comes from this module even if a nested one defined it. */
function imported(command: Command, name: string, module: Module): Command {
  let copy = command;
  if (command instanceof ScriptCommand) {
    copy = new ScriptCommand(name, command.kind === "Filter" ? "Filter" : "Function", command.block);
  } else if (command instanceof BuiltinCommand) copy = BuiltinCommand.of({ ...command.declaration, name });
  copy.module = module;
  return copy;
}

/** Gives the function that takes it all away again. */
export function placeExports(
  module: Module,
  exports: Exports,
  { scope, prefix, noClobber }: Placement,
  isTaken: (name: string) => boolean,
): () => void {
  const isFree = ({ name }: Command): boolean => !noClobber || !isTaken(name);
  const commands = Array.from(exports.commands, ([name, command]) =>
    imported(command, prefixed(name, prefix), module),
  ).filter(isFree);
  const aliases = Array.from(
    exports.aliases,
    ([name, { target }]) => new AliasCommand(prefixed(name, prefix), target, module.state?.root),
  ).filter(isFree);
  const variables = Array.from(exports.variables.values(), (variable) => ({
    variable,
    place: scope.place(variable.name, variable.spelling),
  })).filter((each) => !noClobber || !each.place.exists);
  for (const command of commands) scope.setFunction(command.name, command);
  for (const alias of aliases) {
    alias.module = module;
    scope.setAlias(alias.name, alias);
  }
  for (const each of variables) each.place.standFor(each.variable);
  return () => {
    for (const command of commands) {
      if (scope.functions?.get(command.name.toLowerCase()) === command) scope.setFunction(command.name, undefined);
    }
    for (const alias of aliases) {
      if (scope.aliases?.get(alias.name.toLowerCase()) === alias) scope.setAlias(alias.name, undefined);
    }
    for (const each of variables) if (each.place.original === each.variable) each.place.remove();
  };
}
