import { validateNotNullOrEmpty } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { AliasCommand, commandTypes } from "../../runtime/commands/command.ts";
import { defineCommand, type ArgumentsOf } from "../../runtime/commands/define-command.ts";
import { splitScope, type Scope } from "../../runtime/scopes/scope.ts";
import { isLocked, ItemOptions } from "../../runtime/scopes/variable.ts";
import { itemOptionsType } from "../../runtime/scopes/variable-object.ts";
import { sortedByName } from "../../runtime/text/collation.ts";
import { hasWildcard, matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { protectedItem, psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { chosenScope, scopeParameter, scopesOutFrom } from "./scope-parameter.ts";

const outputTypes = [commandTypes.Alias.fullName];

/** The aliases of the scope that -Scope names, or else all that the caller can see. */
export function aliasesIn(call: Call, scopeName: string | undefined): AliasCommand[] {
  const start = chosenScope(call, scopeName);
  const found = new Map<string, AliasCommand>();
  for (const scope of scopesOutFrom(start)) {
    for (const [key, alias] of scope.aliases ?? []) {
      const shows =
        scopeName === undefined ? !(alias.options & ItemOptions.Private) : alias.options & ItemOptions.AllScope;
      if (!found.has(key) && (scope === start || shows)) found.set(key, alias);
    }
  }
  return sortedByName([...found.values()], ({ name }) => name);
}

function aliasNotFound(what: string, text: string): PsError {
  return psError(
    `This command cannot find a matching alias because an alias with the ${what} '${text}' does not exist.`,
    {
      type: exceptionTypes.itemNotFound,
      category: "ObjectNotFound",
      target: text,
    },
  );
}

function refuseLocked(alias: AliasCommand | undefined, force: boolean, id: string): void {
  if (alias === undefined || !isLocked(alias.options, force)) return;
  throw protectedItem(id, `The alias ${alias.name} is read-only or constant, and cannot be changed.`, alias.name);
}

/** With `isNew`, an alias of the same name is an error unless forced. */
export function putAlias(
  scope: Scope,
  alias: AliasCommand,
  { force, isNew }: { force: boolean; isNew: boolean },
): void {
  const existing = scope.aliases?.get(alias.name.toLowerCase());
  refuseLocked(existing, force, "AliasNotWritable");
  if (existing !== undefined && isNew && !force) {
    throw psError(`The alias is not allowed, because an alias with the name '${alias.name}' already exists.`, {
      id: "AliasAlreadyExists",
      type: exceptionTypes.sessionState,
      category: "ResourceExists",
      target: alias.name,
    });
  }
  scope.setAlias(alias.name, alias);
}

const definition = {
  Name: { type: arg.string, position: 0, mandatory: true, byName: true, help: "The new name." },
  Value: { type: arg.string, position: 1, mandatory: true, byName: true, help: "The command that it stands for." },
  Description: { type: arg.string, default: "", help: "What the alias is for." },
  Option: { type: arg.flags(itemOptionsType), default: 0, help: "ReadOnly, Constant, Private, AllScope or None." },
  PassThru: { type: arg.switch, help: "Writes the alias." },
  Scope: scopeParameter,
  Force: { type: arg.switch, help: "Replaces an alias that exists, even a read-only one." },
} as const;

function defineAlias(args: ArgumentsOf<typeof definition>, call: Call, isNew: boolean): void {
  const { scope = chosenScope(call, args.Scope), name } = splitScope(args.Name, call.scope);
  if (!call.shouldProcess(`Name: ${name} Value: ${args.Value}`, isNew ? "New Alias" : "Set Alias")) return;
  const alias = new AliasCommand(name, args.Value);
  alias.description = args.Description;
  alias.options = args.Option;
  call.attempt(() => {
    putAlias(scope, alias, { force: args.Force, isNew });
    if (args.PassThru) call.write(alias);
  });
}

export const setAlias = defineCommand({
  name: "Set-Alias",
  aliases: ["sal"],
  summary: "Gives a command another name.",
  parameters: definition,
  confirmImpact: "Medium",
  outputTypes,
  examples: [{ about: "Shorten a name.", code: "Set-Alias say Write-Output; say hello", output: "hello" }],
  process: (args, call) => defineAlias(args, call, false),
});

export const newAlias = defineCommand({
  name: "New-Alias",
  aliases: ["nal"],
  summary: "Gives a command another name, unless an alias has that name already.",
  parameters: definition,
  confirmImpact: "Low",
  outputTypes,
  examples: [{ about: "Shorten a name.", code: "New-Alias say Write-Output; say hello", output: "hello" }],
  process: (args, call) => defineAlias(args, call, true),
});

export const getAlias = defineCommand({
  name: "Get-Alias",
  aliases: ["gal"],
  summary: "Gets aliases, by their names or by what they stand for.",
  parameters: {
    Name: {
      type: arg.strings,
      position: 0,
      byValue: true,
      byName: true,
      sets: ["Default"],
      default: ["*"],
      validators: [validateNotNullOrEmpty],
      help: "Names, which may hold wildcards.",
    },
    Exclude: { type: arg.strings, default: [], help: "Leaves out those that match one of these." },
    Scope: scopeParameter,
    Definition: { type: arg.strings, sets: ["Definition"], help: "The commands whose aliases to get." },
  },
  defaultSet: "Default",
  outputTypes,
  examples: [
    { about: "Find a command's short name.", code: "(Get-Alias -Definition Get-Variable).Name", output: "gv" },
  ],
  process({ Name, Exclude, Scope, Definition }, call) {
    const aliases = aliasesIn(call, Scope);
    const textOf = (alias: AliasCommand): string => (Definition ? alias.target : alias.name);
    for (const pattern of Definition ?? Name) {
      const found = aliases.filter((alias) => matchesAny(textOf(alias), [pattern]));
      if (found.length === 0 && !hasWildcard(pattern)) {
        call.writeError(aliasNotFound(Definition ? "definition" : "name", pattern));
      }
      for (const alias of found) if (!matchesAny(textOf(alias), Exclude)) call.write(alias);
    }
  },
});

export const removeAlias = defineCommand({
  name: "Remove-Alias",
  summary: "Removes aliases.",
  parameters: {
    Name: { type: arg.strings, position: 0, mandatory: true, byValue: true, byName: true, help: "The aliases' names." },
    Scope: scopeParameter,
    Force: { type: arg.switch, help: "Removes a read-only alias too." },
  },
  examples: [
    { about: "Free a name.", code: "Remove-Alias gv; $null -eq (Get-Alias gv -ErrorAction Ignore)", output: "True" },
  ],
  process({ Name, Scope, Force }, call) {
    const scopes = Scope === undefined ? scopesOutFrom(call.scope) : [chosenScope(call, Scope)];
    for (const name of Name) {
      call.attempt(() => {
        const holder = scopes.find(({ aliases }) => aliases?.has(name.toLowerCase()));
        if (holder === undefined) throw aliasNotFound("name", name);
        refuseLocked(holder.aliases?.get(name.toLowerCase()), Force, "AliasNotRemovable");
        holder.setAlias(name, undefined);
      });
    }
  },
});
