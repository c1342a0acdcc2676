import { basename, dirname, join } from "node:path";
import type { Call } from "../../runtime/commands/call.ts";
import { AliasCommand, commandInfoType, type Command, type CommandKind } from "../../runtime/commands/command.ts";
import { defineCommand, type ArgumentsOf } from "../../runtime/commands/define-command.ts";
import { commandNotFound, findCommand, followAliases, visibleCommands } from "../../runtime/commands/resolve.ts";
import { hasScriptExtension, loadScript } from "../../runtime/commands/script-file.ts";
import { isFile, namesIn } from "../../runtime/drives/disk.ts";
import { ProgramCommand } from "../../runtime/external/program-command.ts";
import { listPrograms, pathFolders } from "../../runtime/external/search-path.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { sortedByName } from "../../runtime/text/collation.ts";
import { editDistance } from "../../runtime/text/nearest.ts";
import { hasWildcard, matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { getMember } from "../../runtime/values/members.ts";
import { requestOf } from "../modules/specification.ts";
import { importOffering } from "../modules/discovery.ts";
import { commandTypesType } from "../types/automation/command-info.ts";
import { syntaxLines } from "./syntax.ts";

const kinds = commandTypesType.numbers;

const parameters = {
  Name: {
    type: arg.strings,
    position: 0,
    byValue: true,
    byName: true,
    help: "Names or paths, which may hold wildcards.",
  },
  Verb: { type: arg.strings, help: "Only commands with one of these verbs." },
  Noun: { type: arg.strings, help: "Only commands with one of these nouns." },
  Module: { type: arg.strings, aliases: ["PSSnapin"], help: "Only commands of these modules." },
  ExcludeModule: { type: arg.strings, default: [], help: "Leaves out the commands of these modules." },
  FullyQualifiedModule: {
    type: arg.values,
    help: "As -Module, with tables such as @{ ModuleName = 'A'; ModuleVersion = '1.0' }.",
  },
  CommandType: {
    type: arg.flags(commandTypesType),
    aliases: ["Type"],
    help: "Only these kinds, such as Function or Application.",
  },
  TotalCount: { type: arg.int32, help: "At most this many." },
  Syntax: { type: arg.switch, help: "Writes how each is called, in place of the command." },
  All: { type: arg.switch, help: "Also gets the commands that others of the same name hide." },
  ListImported: { type: arg.switch, help: "Loads no module." },
  ParameterName: { type: arg.strings, help: "Only commands with one of these parameters." },
  ParameterType: { type: arg.arrayOf(arg.type), help: "Only commands with a parameter of one of these types." },
  UseFuzzyMatching: { type: arg.switch, help: "Gets the commands whose names are nearest, the best first." },
  FuzzyMinimumDistance: { type: arg.int32, default: 5, help: "By how many letters a near name may differ." },
  UseAbbreviationExpansion: { type: arg.switch, help: "Matches the capitals of a name, as G-CI does Get-ChildItem." },
} as const;

type Query = ArgumentsOf<typeof parameters>;

function bitsOf(kind: CommandKind): number {
  return kind === "Filter" ? kinds.Filter | kinds.Function : kinds[kind];
}

function isWanted(command: Command, query: Query, modules: readonly string[] | undefined): boolean {
  const { Verb, Noun, CommandType = kinds.All, ExcludeModule, ParameterName, ParameterType } = query;
  const [, verb, noun] = /^([^-]+)-(.+)$/.exec(command.name) ?? [];
  const fits = (text: string | undefined, patterns: readonly string[] | undefined): boolean =>
    patterns === undefined || (text !== undefined && matchesAny(text, patterns));
  if (!(bitsOf(command.kind) & CommandType) || !fits(verb, Verb) || !fits(noun, Noun)) return false;
  if (modules !== undefined || ExcludeModule.length > 0) {
    const module = toText(getMember(command, "ModuleName"));
    // A listing of a module leaves out its aliases, unless something more was asked.
    const isPlainListing = modules !== undefined && !query.All && (query.CommandType ?? query.Name) === undefined;
    if (command.kind === "Alias" && isPlainListing) return false;
    if (!fits(module || undefined, modules) || matchesAny(module, ExcludeModule)) return false;
  }
  if (ParameterName === undefined && ParameterType === undefined) return true;
  return command.signature.parameters.some(
    ({ name, aliases, type }) =>
      [name, ...aliases].some((each) => fits(each, ParameterName)) &&
      (ParameterType?.some((wanted) => type === wanted || type.elementType === wanted) ?? true),
  );
}

function fileCommand(path: string, call: Call): Command {
  return hasScriptExtension(path) ? loadScript(path, call.frame) : new ProgramCommand(path);
}

function filesIn(folder: string, matches: (name: string) => boolean): string[] {
  return namesIn(folder)
    .filter(matches)
    .map((name) => join(folder, name))
    .filter(isFile);
}

function commandsMatching(matches: (name: string) => boolean, call: Call, withFiles: boolean): Command[] {
  const known = sortedByName(
    visibleCommands(call.frame).filter(({ name }) => matches(name)),
    ({ name }) => name,
  );
  known.sort((a, b) => kinds[a.kind] - kinds[b.kind]);
  if (!withFiles) return known;
  const scripts = pathFolders(call.engine).flatMap((folder) =>
    filesIn(folder, (name) => hasScriptExtension(name) && (matches(name) || matches(name.slice(0, -4)))),
  );
  const programs = listPrograms(call.engine, (name) => !hasScriptExtension(name) && matches(name));
  return [...known, ...[...scripts, ...programs].map((path) => fileCommand(path, call))];
}

function nearCommands(name: string, { FuzzyMinimumDistance }: Query, call: Call): Command[] {
  const distance = (other: string): number => editDistance(name.toLowerCase(), other.toLowerCase());
  return commandsMatching((other) => distance(other) <= FuzzyMinimumDistance, call, true).sort(
    (a, b) => distance(a.name) - distance(b.name),
  );
}

/** Every command that a name may mean, the one that it does mean first. */
function candidates(name: string, query: Query, call: Call, wanted: (command: Command) => boolean): Command[] {
  if (query.UseFuzzyMatching) return nearCommands(name, query, call);
  if (query.UseAbbreviationExpansion) {
    return commandsMatching((other) => other.replace(/[^A-Z-]/g, "") === name.toUpperCase(), call, false);
  }
  if (/[\\/]/.test(name) && hasWildcard(name)) {
    const path = call.resolvePath(name);
    const matching = filesIn(dirname(path), (other) => matchesAny(other, [basename(path)]));
    return (matching.length === 0 && isFile(path) ? [path] : matching).map((each) => fileCommand(each, call));
  }
  const isPattern = name !== "?" && hasWildcard(name);
  const first = isPattern ? undefined : findCommand(name, call.frame);
  if (first !== undefined && wanted(first) && !query.All) return [first];
  const matches = (other: string): boolean => (isPattern ? matchesAny(other, [name]) : sameName(other, name));
  const withFiles =
    query.Name !== undefined || ((query.CommandType ?? 0) & (kinds.Application | kinds.ExternalScript)) !== 0;
  const all = commandsMatching(matches, call, withFiles).filter(wanted);
  if (isPattern || query.All) return all.length === 0 && first !== undefined ? [first] : all;
  return all[0]?.kind === "Application" ? all : all.slice(0, 1);
}

function syntaxOf(command: Command, call: Call): string {
  const target = followAliases(command, call.frame) ?? command;
  const heading =
    command instanceof AliasCommand ? `${command.name} (alias) -> ${target.path ?? command.target}\n` : "";
  if (target.kind === "Application") return heading || (target.path ?? "");
  const lines = syntaxLines(command.name, target.signature).map((line) => `\n${line}\n`);
  return heading + lines.join("");
}

export const getCommand = defineCommand({
  name: "Get-Command",
  aliases: ["gcm"],
  summary: "Finds commands: built-ins, functions, aliases, scripts and programs.",
  parameters,
  outputTypes: [commandInfoType.fullName],
  examples: [
    {
      about: "See whether a program is installed.",
      code: "[bool] (Get-Command no-such-program -ErrorAction Ignore)",
      output: "False",
    },
    {
      about: "List the commands for a noun.",
      code: "(Get-Command -Verb Get, Set -Noun Alias).Name",
      output: "Get-Alias\nSet-Alias",
    },
  ],
  begin(query, call) {
    let left = query.TotalCount ?? Infinity;
    const modules = query.Module ?? query.FullyQualifiedModule?.map((specification) => requestOf(specification).name);
    if (modules !== undefined && !query.ListImported) importOffering(modules, call.frame);
    const wanted = (command: Command): boolean => isWanted(command, query, modules);
    return {
      process() {
        for (const name of query.Name ?? ["*"]) {
          const found = candidates(name, query, call, wanted).filter(wanted);
          if (found.length === 0 && !hasWildcard(name) && !query.UseFuzzyMatching) {
            call.writeError(commandNotFound(name, call.frame));
          }
          for (const command of found) if (left-- > 0) call.write(query.Syntax ? syntaxOf(command, call) : command);
        }
      },
    };
  },
});
