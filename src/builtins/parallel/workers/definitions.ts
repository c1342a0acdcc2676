// Lets a worker see the caller's functions, aliases, classes and modules.
import { ScriptClass } from "../../../runtime/classes/script-class.ts";
import { ScriptEnum } from "../../../runtime/classes/script-enum.ts";
import { visibleScriptTypes } from "../../../runtime/classes/script-types.ts";
import { AliasCommand } from "../../../runtime/commands/command.ts";
import { findFunction, visibleCommands } from "../../../runtime/commands/resolve.ts";
import { runCommand } from "../../../runtime/commands/run-command.ts";
import { ScriptCommand } from "../../../runtime/commands/script-command.ts";
import { compile } from "../../../runtime/compiler/compile.ts";
import { CompiledBlock } from "../../../runtime/compiler/compiled-block.ts";
import { blockAsScript } from "../../../runtime/compiler/synthetic.ts";
import { isFile } from "../../../runtime/drives/disk.ts";
import { Frame } from "../../../runtime/frame.ts";
import { Module } from "../../../runtime/modules/module.ts";
import { discard } from "../../../runtime/streams/sinks.ts";
import { importForScript, modulesOf } from "../../modules/module-table.ts";
import { Packer } from "../crossing/pack.ts";
import type { PackedSpan } from "../crossing/packed.ts";
import { nodesAt } from "../crossing/sources.ts";
import type { Unpacker } from "../crossing/unpack.ts";
import type { Definitions } from "./protocol.ts";

export function gatherDefinitions(frame: Frame): Definitions {
  const packer = new Packer({}, "copy");
  const commands = visibleCommands(frame);
  const modules = modulesOf(frame)
    .all()
    .filter(({ path }) => isFile(path));
  const moduleTypes = new Set(modules.flatMap(({ types }) => [...types.values()]));
  const types = [...new Map(visibleScriptTypes(frame.scope).map((type) => [type.name.toLowerCase(), type])).values()];
  const isInUse = (module: Module): boolean =>
    module === frame.scope.state.module || modulesOf(frame).listed().includes(module);
  return {
    modules: modules.filter(isInUse).map(({ path }) => path),
    namespaces: [...frame.engine.namespaces],
    moduleTypes: types.filter((type) => moduleTypes.has(type)).map(({ name }) => name.toLowerCase()),
    classes: types
      .filter((type) => type instanceof ScriptClass || type instanceof ScriptEnum)
      .filter((type) => !moduleTypes.has(type))
      .map(({ node }) => packer.span(node.span)),
    functions: commands
      .filter((command) => command instanceof ScriptCommand)
      .map(({ name, kind, block, module }) => ({
        name,
        kind: kind === "Filter" ? kind : "Function",
        isImported: module !== undefined,
        block: packer.pack(block),
      })),
    aliases: commands.filter((command) => command instanceof AliasCommand).map(({ name, target }) => [name, target]),
  };
}

export function applyDefinitions(definitions: Definitions, frame: Frame, unpacker: Unpacker): void {
  const { global, namespaces } = frame.engine;
  namespaces.push(...definitions.namespaces);
  importModules(definitions, frame);
  defineClasses(definitions.classes, frame);
  for (const { name, kind, isImported, block } of definitions.functions) {
    const body = isImported && findFunction(name, global) ? undefined : unpacker.unpack(block);
    if (body instanceof CompiledBlock) global.setFunction(name, new ScriptCommand(name, kind, body));
  }
  for (const [name, target] of definitions.aliases) {
    if (global.aliases?.get(name.toLowerCase())?.target !== target) {
      global.setAlias(name, new AliasCommand(name, target));
    }
  }
}

/** The caller has already seen whatever a module says as it loads. */
function importModules({ modules, moduleTypes }: Definitions, { engine, scope, streams }: Frame): void {
  const quiet = new Frame(
    engine,
    engine.rootFrame,
    scope,
    { ...streams, warning: discard, verbose: discard, information: discard },
    undefined,
  );
  for (const path of modules) engine.inFrame(quiet, () => importForScript(quiet, path, undefined));
  const loaded = modulesOf(quiet).all();
  for (const [key, type] of loaded.flatMap(({ types }) => [...types])) {
    if (moduleTypes.includes(key)) (scope.types ??= new Map()).set(key, type);
  }
}

/** The classes of one source are defined together, since they may name each other. */
function defineClasses(spans: readonly PackedSpan[], frame: Frame): void {
  const nodes = spans.flatMap(nodesAt).filter((node) => node.kind === "Class" || node.kind === "Enum");
  for (const source of new Set(nodes.map(({ span }) => span.source))) {
    const statements = nodes.filter(({ span }) => span.source === source);
    const span = { source, start: 0, end: source.text.length };
    const script = compile(blockAsScript({ kind: "Block", span, statements, traps: [] }));
    runCommand(script.asCommand(), frame, discard, { dotted: true });
  }
}
