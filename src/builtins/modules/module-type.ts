// PSModuleInfo, as scripts see it.
import { dirname } from "node:path";
import type { Command } from "../../runtime/commands/command.ts";
import { ScriptCommand } from "../../runtime/commands/script-command.ts";
import { currentEngine } from "../../runtime/engine.ts";
import { moduleType, type Module } from "../../runtime/modules/module.ts";
import { bindToModule } from "../../runtime/modules/module-call.ts";
import { VariableObject } from "../../runtime/scopes/variable-object.ts";
import { compareText } from "../../runtime/text/collation.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import {
  defineEnum,
  extendType,
  method,
  property,
  type PropertyDeclaration,
} from "../../runtime/values/define-type.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { toArray } from "../../runtime/values/enumerate.ts";
import { addMember, scriptMethod } from "../../runtime/values/members.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { SessionView } from "../types/automation/execution-context.ts";
import { compiledBlockArg } from "../types/automation/script-block.ts";
import { offerOf } from "./discovery.ts";
import { entryOf, manifestList, manifestText, rootModuleOf, versionOf } from "./manifest.ts";
import { specificationOf, textAs } from "./specification.ts";

const computed = (get: (module: Module) => Value): PropertyDeclaration<Module> => property(arg.value, get);
const galleryData = ({ manifest }: Module, key: string): Value =>
  entryOf(entryOf(entryOf(manifest, "PrivateData"), "PSData"), key);

function byName(entries: Iterable<readonly [string, Value]>): PsDictionary {
  return new PsDictionary(types.ordered).fill([...entries].sort(([a], [b]) => compareText(a, b, false)));
}

/** For a module that is not loaded there are only names. */
function exported(module: Module, kind: "functions" | "aliases" | "cmdlets"): (readonly [string, Value])[] {
  if (module.state === undefined) {
    const names = kind === "cmdlets" ? [] : offerOf(module, currentEngine().frame)[kind];
    return names.map((name) => [name, name]);
  }
  const { commands, aliases } = module.exports;
  const isWanted = (command: Command): boolean => (command.kind === "Cmdlet") === (kind === "cmdlets");
  return kind === "aliases" ? [...aliases] : [...commands].filter(([, command]) => isWanted(command));
}

/** Its functions as methods, and its variables as properties. */
export function asCustomObject({ exports }: Module): Value {
  const object = customObject({});
  for (const [name, variable] of exports.variables) {
    addMember(object, {
      kind: "ScriptProperty",
      name,
      type: types.object,
      get: () => variable.get(),
      set: (_, value) => void variable.set(value),
    });
  }
  for (const [name, command] of exports.commands) {
    if (command instanceof ScriptCommand) {
      addMember(
        object,
        scriptMethod(name, (self, args) => command.block.evaluate({ args, variables: { this: self } })),
      );
    }
  }
  return object;
}

function fromManifest<const Key extends string>(
  keys: readonly Key[],
  get: (module: Module, key: Key) => Value,
): Record<string, PropertyDeclaration<Module>> {
  return Object.fromEntries(keys.map((key) => [key, computed((module) => get(module, key))]));
}

export const accessModeType = defineEnum("System.Management.Automation.ModuleAccessMode", [
  "ReadWrite",
  "ReadOnly",
  "Constant",
]);

export const moduleInfoType = extendType<Module>(moduleType, () => ({
  properties: {
    Name: property(arg.string, ({ name }) => name),
    Path: property(arg.string, (module) => module.rootPath ?? module.path),
    ModuleBase: property(arg.string, ({ path }) => dirname(path)),
    ModuleType: property(arg.string, (module) =>
      module.manifest !== undefined && rootModuleOf(module) === "" ? "Manifest" : "Script",
    ),
    Version: computed((module) => textAs("version", versionOf(module))),
    PreRelease: computed((module) => galleryData(module, "Prerelease")),
    Guid: computed((module) => textAs("guid", manifestText(module, "GUID") || "0".repeat(32))),
    Definition: property(arg.string, ({ definition }) => definition),
    RootModule: computed((module) => rootModuleOf(module) || null),
    Prefix: computed((module) => manifestText(module, "DefaultCommandPrefix")),
    SessionState: computed(({ state }) => state && new SessionView(currentEngine().frame.enter(state.root))),
    PrivateData: computed(({ manifest }) => entryOf(manifest, "PrivateData")),
    Tags: computed((module) => toArray(galleryData(module, "Tags") ?? undefined)),
    ReleaseNotes: computed((module) => galleryData(module, "ReleaseNotes")),
    ...fromManifest(["ProjectUri", "LicenseUri", "IconUri"], (module, key) =>
      textAs("uri", toText(galleryData(module, key))),
    ),
    ...fromManifest(
      ["Description", "Author", "CompanyName", "Copyright", "HelpInfoURI", "PowerShellHostName"],
      manifestText,
    ),
    ...fromManifest(
      ["PowerShellVersion", "PowerShellHostVersion", "ClrVersion", "DotNetFrameworkVersion"],
      (module, key) => textAs("version", manifestText(module, key)),
    ),
    ...fromManifest(
      ["CompatiblePSEditions", "FileList", "RequiredAssemblies"],
      (module, key) => manifestList(module, key) ?? [],
    ),
    NestedModules: computed((module) =>
      module.state === undefined
        ? (manifestList(module, "NestedModules") ?? []).map(specificationOf)
        : [...module.nested],
    ),
    RequiredModules: computed((module) =>
      module.state === undefined
        ? (manifestList(module, "RequiredModules") ?? []).map(specificationOf)
        : [...module.required],
    ),
    ExportedFunctions: computed((module) => byName(exported(module, "functions"))),
    ExportedCmdlets: computed((module) => byName(exported(module, "cmdlets"))),
    ExportedAliases: computed((module) => byName(exported(module, "aliases"))),
    ExportedCommands: computed((module) =>
      byName((["functions", "cmdlets", "aliases"] as const).flatMap((kind) => exported(module, kind))),
    ),
    ExportedVariables: computed(({ exports }) =>
      byName(Array.from(exports.variables, ([name, variable]) => [name, new VariableObject(variable)])),
    ),
    AccessMode: property(
      arg.enum(accessModeType),
      ({ accessMode }) => accessModeType.of(accessMode),
      (module, mode) => (module.accessMode = mode),
    ),
    OnRemove: property(
      arg.nullable(arg.scriptBlock),
      ({ onRemove }) => onRemove,
      (module, value) => (module.onRemove = value),
    ),
  },
  methods: {
    NewBoundScriptBlock: method([compiledBlockArg], bindToModule),
    Invoke: method([compiledBlockArg, arg.rest(arg.value)], (module, code, args) =>
      bindToModule(module, code).evaluate({ args }),
    ),
    AsCustomObject: method([], (module) => asCustomObject(module)),
    GetExportedTypeDefinitions: method([], (module) =>
      byName(Array.from(module.types.values(), (type) => [type.name, type])),
    ),
  },
}));
