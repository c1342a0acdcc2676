// Runs a module's code, and works out what it exports.
import { dirname, extname } from "node:path";
import { Source } from "../../lexer/source.ts";
import { parse } from "../../parser/parse.ts";
import { argumentsOf } from "../../runtime/binding/arguments.ts";
import { AliasCommand } from "../../runtime/commands/command.ts";
import { runCommand } from "../../runtime/commands/run-command.ts";
import { ScriptCommand } from "../../runtime/commands/script-command.ts";
import { loadScript } from "../../runtime/commands/script-file.ts";
import { compile } from "../../runtime/compiler/compile.ts";
import { CompiledBlock } from "../../runtime/compiler/compiled-block.ts";
import type { Frame } from "../../runtime/frame.ts";
import { readTextFile } from "../../runtime/io/text-reader.ts";
import type { Module } from "../../runtime/modules/module.ts";
import { LANGUAGE_VERSION, speaksVersion } from "../../runtime/modules/versions.ts";
import { SessionState } from "../../runtime/scopes/scope.ts";
import { discard } from "../../runtime/streams/sinks.ts";
import { psError } from "../../runtime/values/error.ts";
import type { Sink, Value } from "../../runtime/values/value.ts";
import { loadFormatFile } from "../formatting/format-file.ts";
import { explainMissing } from "../session/missing.ts";
import { loadTypeFile } from "../session/type-file.ts";
import { everything, exportsOfScope, placeExports, selectExports, type Selection } from "./exports.ts";
import { loadJavaScriptCommands } from "./javascript/load.ts";
import { filesAtPath, locateModule, moduleAt } from "./locate.ts";
import { requestOf } from "./specification.ts";
import { invalidManifest, manifestList, manifestNames, manifestText, rootModuleOf } from "./manifest.ts";

interface Loading {
  /** That of whoever asked for the module. */
  readonly frame: Frame;
  readonly args: readonly Value[];
  /** Imports one of a manifest's RequiredModules. */
  require(specification: Value, base: string): Module;
}

/** Gives the module a scope of its own, and the frame in which its code runs. */
export function openModule(module: Module, frame: Frame): Frame {
  const state = (module.state = new SessionState(frame.scope.global));
  state.module = module;
  return frame.enter(state.root);
}

export function runInModule(block: CompiledBlock, inside: Frame, args: readonly Value[], output: Sink = discard): void {
  const body = new CompiledBlock(block.program, inside.scope.state);
  const name = block.program.node.span.source.file?.replace(/^.*\//, "");
  const isFile = name !== undefined && block.program.node.span.start === 0;
  const command = isFile ? new ScriptCommand(name, "ExternalScript", body) : body.asCommand();
  runCommand(command, inside, output, { args: argumentsOf(args), dotted: true });
}

export function manifestSelection(module: Module): Selection {
  return {
    Function: manifestNames(module, "FunctionsToExport") ?? ["*"],
    Cmdlet: manifestNames(module, "CmdletsToExport") ?? ["*"],
    Variable: manifestNames(module, "VariablesToExport") ?? ["*"],
    Alias: manifestNames(module, "AliasesToExport") ?? ["*"],
  };
}

/** Settles the exports once the code has run. */
export function closeModule(module: Module, { scope }: Frame): void {
  const offered = module.choosesExports
    ? module.exports
    : selectExports(exportsOfScope(scope), { ...everything, Variable: [] });
  if (module.manifest !== undefined && module.rootPath === undefined) {
    for (const nested of module.nested) selectExports(nested.exports, everything, offered);
  }
  module.exports = selectExports(offered, manifestSelection(module));
  for (const [key, type] of scope.types ?? []) {
    if (!key.includes(".")) module.types.set(key, type);
  }
}

export function loadModule(module: Module, loading: Loading): void {
  const inside = openModule(module, loading.frame);
  if (module.manifest === undefined) runFile(module, module.path, inside, loading);
  else runManifest(module, inside, loading);
  closeModule(module, inside);
}

function runFile(module: Module, path: string, inside: Frame, loading: Loading): void {
  switch (extname(path).toLowerCase()) {
    case ".psd1":
      return addNested(module, moduleAt(path, inside), inside, loading);
    case ".mjs":
      for (const command of loadJavaScriptCommands(path)) {
        inside.scope.setFunction(command.name, command);
        for (const alias of command.declaration.aliases ?? []) {
          inside.scope.setAlias(alias, new AliasCommand(alias, command.name));
        }
      }
      return;
    case ".dll": {
      const error = psError(`Cannot load '${path}', which is a .NET assembly.`, {
        id: "Modules_BinaryModule",
        category: "NotImplemented",
        target: path,
      });
      error.record.hint = explainMissing("command", "Add-Type");
      throw error;
    }
    default:
      // A module is parsed anew each time, so that each load has classes of its own.
      module.definition = readTextFile(path);
      return runInModule(compile(parse(new Source(module.definition, path))), inside, loading.args);
  }
}

function addNested(module: Module, nested: Module, inside: Frame, loading: Loading): void {
  loadModule(nested, loading);
  module.nested.push(nested);
  for (const [key, type] of nested.types) (inside.scope.types ??= new Map()).set(key, type);
  placeExports(nested, nested.exports, { scope: inside.scope, prefix: "" }, () => false);
}

/** The file that a manifest means by its RootModule or one of its NestedModules. */
export function memberFile(
  module: Module,
  member: Value,
  frame: Frame,
  errorId = "Modules_ModuleFileNotFound",
): string {
  const request = requestOf(member);
  const path =
    filesAtPath(pathBeside(module, request.name, frame)).find((file) => file !== module.path) ??
    locateModule(request, frame, dirname(module.path))?.path;
  if (path !== undefined && path !== module.path) return path;
  throw invalidManifest(module.path, `It names '${request.name}', which was not found.`, errorId);
}

function pathBeside(module: Module, name: string, frame: Frame): string {
  return frame.engine.services.resolvePath(frame, /^[\\/]/.test(name) ? name : `${dirname(module.path)}/${name}`);
}

function runManifest(module: Module, inside: Frame, loading: Loading): void {
  const { frame } = loading;
  const base = dirname(module.path);
  const needed = manifestText(module, "PowerShellVersion");
  if (needed !== "" && !speaksVersion(needed)) {
    throw invalidManifest(
      module.path,
      `It needs PowerShell ${needed}, and psl speaks ${LANGUAGE_VERSION}.`,
      "Modules_InsufficientPowerShellVersion",
    );
  }
  for (const required of manifestList(module, "RequiredModules") ?? []) {
    module.required.push(loading.require(required, base));
  }
  for (const assembly of manifestNames(module, "RequiredAssemblies") ?? []) {
    if (/\.dll$/i.test(assembly)) runFile(module, assembly, inside, loading);
  }
  for (const script of manifestList(module, "ScriptsToProcess") ?? []) {
    runCommand(loadScript(memberFile(module, script, frame), frame), frame, discard, { dotted: true });
  }
  for (const file of manifestNames(module, "TypesToProcess") ?? []) {
    loadTypeFile(frame.engine, pathBeside(module, file, frame));
  }
  for (const file of manifestNames(module, "FormatsToProcess") ?? []) {
    loadFormatFile(frame.engine, pathBeside(module, file, frame), true);
  }
  for (const member of manifestList(module, "NestedModules") ?? []) {
    const path = memberFile(module, member, frame);
    if (/\.(ps1|psl)$/i.test(path)) runFile(module, path, inside, { ...loading, args: [] });
    else addNested(module, moduleAt(path, frame), inside, { ...loading, args: [] });
  }
  if (rootModuleOf(module) === "") return;
  module.rootPath = memberFile(module, rootModuleOf(module), frame);
  runFile(module, module.rootPath, inside, loading);
}
