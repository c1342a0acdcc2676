// Tells what a module would export without running it, and loads a module when one of its commands is first used.
import { Source } from "../../lexer/source.ts";
import type * as ast from "../../parser/ast.ts";
import { parse } from "../../parser/parse.ts";
import { walk } from "../../parser/walk.ts";
import type { Command } from "../../runtime/commands/command.ts";
import { findAlias, findFunction } from "../../runtime/commands/resolve.ts";
import { aliasesOf } from "../../runtime/compiler/functions.ts";
import { toPsError } from "../../runtime/errors/failures.ts";
import type { Frame } from "../../runtime/frame.ts";
import { readTextFile } from "../../runtime/io/text-reader.ts";
import type { Module } from "../../runtime/modules/module.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { hasWildcard, matchesAny } from "../../runtime/text/wildcard.ts";
import { toText } from "../../runtime/values/convert.ts";
import { manifestSelection, memberFile } from "./load.ts";
import { filesOnModulePath, moduleAt } from "./locate.ts";
import { manifestList, rootModuleOf } from "./manifest.ts";
import { modulesOf } from "./module-table.ts";

interface Offer {
  readonly functions: readonly string[];
  readonly aliases: readonly string[];
}

/** A broken module must not stand in the way of finding the others. */
function unlessBroken<Result>(read: () => Result[]): Result[] {
  try {
    return read();
  } catch (thrown) {
    toPsError(thrown);
    return [];
  }
}

export function readableModules(files: readonly string[], frame: Frame): Module[] {
  return files.flatMap((file) => unlessBroken(() => [moduleAt(file, frame)]));
}

function stringsIn(node: ast.CommandElement): string[] {
  const strings: string[] = [];
  walk(node, (part) => {
    if (part.kind === "String") strings.push(part.value);
  });
  return strings;
}

function offerOfScript(path: string): Offer {
  const functions: string[] = [];
  const aliases: string[] = [];
  let exported: string[] | undefined;
  const tree = parse(new Source(readTextFile(path), path));
  walk(tree, (node) => {
    if (node.kind === "Function") {
      functions.push(node.name);
      aliases.push(...aliasesOf(node));
    } else if (node.kind === "Command" && node.name.kind === "String") {
      const words = node.elements.flatMap(stringsIn);
      if (/^(Set|New)-Alias$/i.test(node.name.value)) aliases.push(...words.slice(0, 1));
      if (/^Export-ModuleMember$/i.test(node.name.value) && words.length > 0) (exported ??= []).push(...words);
    }
    return node === tree || node.kind !== "ScriptBlock";
  });
  const isExported = (name: string): boolean => matchesAny(name, exported ?? ["*"]);
  return { functions: functions.filter(isExported), aliases: aliases.filter(isExported) };
}

export function offerOf(module: Module, frame: Frame): Offer {
  const { Function: functions = [], Alias: aliases = [] } = manifestSelection(module);
  const members = [rootModuleOf(module), ...(manifestList(module, "NestedModules") ?? [])].filter(
    (member) => toText(member) !== "",
  );
  const files =
    module.manifest === undefined
      ? [module.path]
      : unlessBroken(() => members.map((member) => memberFile(module, member, frame)));
  const scripts = files.filter((file) => /\.(psm?1|psl)$/i.test(file));
  const offers = functions.some(hasWildcard)
    ? scripts.flatMap((file) => unlessBroken(() => [offerOfScript(file)]))
    : [];
  const named = (patterns: readonly string[], found: readonly string[]): string[] => [
    ...new Set([
      ...patterns.filter((pattern) => !hasWildcard(pattern)),
      ...found.filter((name) => matchesAny(name, patterns)),
    ]),
  ];
  return {
    functions: named(
      [...functions, ...(manifestSelection(module).Cmdlet ?? []).filter((name) => !hasWildcard(name))],
      offers.flatMap((offer) => offer.functions),
    ),
    aliases: named(
      aliases,
      offers.flatMap((offer) => offer.aliases),
    ),
  };
}

/** The last place to look for a command: `Module\Name`, or any module on the path that offers the name. */
export function findModuleCommand(qualified: string, frame: Frame): Command | undefined {
  const [, moduleName, name] = /^(?:([\w.-]+)\\)?([^\\/]+)$/.exec(qualified.toLowerCase()) ?? [];
  if (name === undefined) return undefined;
  const table = modulesOf(frame);
  const isNamed = (each: string): boolean => moduleName === undefined || each.toLowerCase() === moduleName;
  const exportOf = ({ exports }: Module): Command | undefined =>
    [...exports.aliases.values(), ...exports.commands.values()].find((command) => command.name.toLowerCase() === name);
  const loaded = moduleName === undefined ? undefined : table.all().find((module) => isNamed(module.name));
  if (loaded !== undefined) return exportOf(loaded);
  if (toText(frame.scope.get("PSModuleAutoLoadingPreference")).toLowerCase() === "none") return undefined;

  const offering = readableModules(filesOnModulePath(frame, isNamed), frame).find((module) => {
    if (table.all().some((other) => other.name === module.name)) return false;
    const { functions, aliases } = offerOf(module, frame);
    return moduleName !== undefined || [...functions, ...aliases].some((each) => each.toLowerCase() === name);
  });
  if (offering === undefined) return undefined;
  const { global } = frame.scope;
  const module = table.import(offering, frame, { scope: global });
  return moduleName === undefined ? (findAlias(name, global) ?? findFunction(name, global)) : exportOf(module);
}

/** Loads the modules on the path that are named exactly, so that their commands can be listed. */
export function importOffering(names: readonly string[], frame: Frame): void {
  const table = modulesOf(frame);
  for (const name of names) {
    const isNamed = (other: string): boolean => sameName(other, name);
    if (table.all().some((module) => isNamed(module.name))) continue;
    const [module] = readableModules(filesOnModulePath(frame, isNamed), frame);
    if (module !== undefined) table.import(module, frame, { scope: frame.scope.global });
  }
}

export function installedModules(frame: Frame): Module[] {
  const files = filesOnModulePath(frame, () => true);
  return readableModules(files, frame);
}
