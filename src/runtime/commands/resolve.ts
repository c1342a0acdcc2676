import { Engine } from "../engine.ts";
import type { Frame } from "../frame.ts";
import { splitScope, type Scope } from "../scopes/scope.ts";
import { ItemOptions } from "../scopes/variable.ts";
import { nearest } from "../text/nearest.ts";
import { psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { AliasCommand, type Command } from "./command.ts";

const MOST_ALIAS_STEPS = 100;

export function findAlias(name: string, from: Scope): AliasCommand | undefined {
  const key = name.toLowerCase();
  for (let scope: Scope | undefined = from; scope !== undefined; scope = scope.parent) {
    const alias = scope.aliases?.get(key);
    if (alias !== undefined && (scope === from || !(alias.options & ItemOptions.Private))) return alias;
  }
  return undefined;
}

export function findFunction(qualified: string, from: Scope): Command | undefined {
  const { scope: named, name } = splitScope(qualified, from);
  const key = name.toLowerCase();
  if (named !== undefined) return named.functions?.get(key);
  for (let scope: Scope | undefined = from; scope !== undefined; scope = scope.parent) {
    const found = scope.functions?.get(key);
    if (found !== undefined && (scope === from || !(found.options & ItemOptions.Private))) return found;
  }
  return undefined;
}

/** An alias, function or built-in. Looking for one reads no file and runs no code. */
export function findInSession(name: string, from: Scope, { builtins }: Engine): Command | undefined {
  return findAlias(name, from) ?? findFunction(name, from) ?? builtins.get(name.toLowerCase());
}

/** Looks in PowerShell's order: aliases, functions, built-ins, and then files and modules. */
export function findCommand(name: string, frame: Frame): Command | undefined {
  const { builtins, services } = frame.engine;
  const home = frame.scope.commandHome();
  const known =
    findAlias(name, home) ??
    findFunction(name, name.includes(":") ? frame.scope : home) ??
    builtins.get(name.toLowerCase().replace(/^microsoft\.powershell\.\w+\\/, ""));
  if (known !== undefined || name === "") return known;
  for (const find of services.commandFinders) {
    const found = find(name, frame);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The command that an alias leads to in the end. Anything else is its own end. */
export function followAliases(start: Command, frame: Frame): Command | undefined {
  let command: Command | undefined = start;
  for (let step = 0; command instanceof AliasCommand; step++) {
    if (step === MOST_ALIAS_STEPS) return undefined;
    command = findCommand(command.target, command.home === undefined ? frame : frame.enter(command.home));
  }
  return command;
}

/** The command to run for a name. */
export function resolveCommand(name: string, frame: Frame): Command {
  // As in PowerShell, `location` is short for Get-Location.
  const found = findCommand(name, frame) ?? (/^\w+$/.test(name) ? findCommand(`Get-${name}`, frame) : undefined);
  const command = found && followAliases(found, frame);
  if (command !== undefined) return command;
  throw commandNotFound(found instanceof AliasCommand ? found.target : name, frame);
}

/** The aliases, functions and built-ins that can be called from a scope, the nearest first. */
export function visibleCommands(frame: Frame): Command[] {
  const commands = new Map<string, Command>();
  const add = (kind: string, table: ReadonlyMap<string, Command> | undefined): void => {
    for (const [key, command] of table ?? []) if (!commands.has(kind + key)) commands.set(kind + key, command);
  };
  for (let scope: Scope | undefined = frame.scope; scope !== undefined; scope = scope.parent) {
    add("alias ", scope.aliases);
    add("function ", scope.functions);
  }
  add("built-in ", frame.engine.builtins);
  return [...commands.values()];
}

export function commandNotFound(name: string, frame: Frame): PsError {
  const error = psError(
    `The term '${name}' is not recognized as a name of a cmdlet, function, script file, or executable program.`,
    { id: "CommandNotFoundException", type: exceptionTypes.commandNotFound, category: "ObjectNotFound", target: name },
  );
  error.record.hint = frame.engine.services.explainMissing("command", name) ?? suggestion(name, frame);
  return error;
}

function suggestion(name: string, frame: Frame): string | undefined {
  const near = nearest(
    name,
    visibleCommands(frame).map((command) => command.name),
  );
  return near === undefined ? undefined : `Did you mean ${near}?`;
}
