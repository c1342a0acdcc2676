import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { Module, moduleType } from "../../runtime/modules/module.ts";
import { discard } from "../../runtime/streams/sinks.ts";
import { sortedByName } from "../../runtime/text/collation.ts";
import { hasWildcard, matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { ErrorRecord } from "../../runtime/values/error-record.ts";
import { asPsError, errorRecord, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";
import { compiledBlockArg } from "../types/automation/script-block.ts";
import { builtInModule } from "./built-in-modules.ts";
import { readableModules } from "./discovery.ts";
import { everything, exportsOfScope, placeExports, selectExports, type Selection } from "./exports.ts";
import { closeModule, openModule, runInModule } from "./load.ts";
import { filesAtPath, filesOnModulePath, filesUnder, isPath } from "./locate.ts";
import { requestOf, satisfies, type Request } from "./specification.ts";
import { manifestNames } from "./manifest.ts";
import { asCustomObject } from "./module-type.ts";
import { modulesOf } from "./module-table.ts";

const outputTypes = [moduleType.fullName];
const members = {
  Function: { type: arg.strings, help: "The functions, by names that may hold wildcards." },
  Cmdlet: { type: arg.strings, help: "The commands written in JavaScript." },
  Variable: { type: arg.strings, help: "The variables." },
  Alias: { type: arg.strings, help: "The aliases." },
};
const ArgumentList = {
  type: arg.values,
  aliases: ["Args"],
  default: [],
  help: "Arguments for the module's param block.",
} as const;
const FullyQualifiedName = { type: arg.values, help: "Tables such as @{ ModuleName = 'A'; ModuleVersion = '1.0' }." };
const ModuleInfo = {
  type: arg.arrayOf(arg.instance<Module>(moduleType, Module)),
  help: "Modules from Get-Module or New-Module.",
};
const chosenBy = (set: string) => ({ sets: [set], mandatory: true, byValue: true, position: 0 }) as const;

function selectionOf({ Function, Cmdlet, Variable, Alias }: Selection): Selection | undefined {
  return (Function ?? Cmdlet ?? Variable ?? Alias) && { Function, Cmdlet, Variable, Alias };
}

function requestsOf(names: readonly string[] | undefined, specifications: readonly Value[] | undefined): Request[] {
  return [...(names ?? []), ...(specifications ?? [])].map(requestOf);
}

export const importModule = defineCommand({
  name: "Import-Module",
  aliases: ["ipmo"],
  summary: "Loads a module, and makes its commands available.",
  description:
    "A module is a .psm1 script, a .psd1 manifest, or a .mjs file of commands written in JavaScript. A name is looked for in the folders of $env:PSModulePath, whose modules also load by themselves on first use.",
  parameters: {
    Name: { type: arg.strings, ...chosenBy("Name"), help: "Names or paths." },
    FullyQualifiedName: { ...FullyQualifiedName, sets: ["FullyQualifiedName"], mandatory: true },
    ModuleInfo: { ...ModuleInfo, ...chosenBy("ModuleInfo") },
    ...members,
    Prefix: { type: arg.string, help: "Text to put before the noun of each command." },
    Global: { type: arg.switch, help: "Imports into the global scope, also from inside a module." },
    Scope: { type: arg.string, choices: ["Local", "Global"], help: "Where the commands go." },
    Force: { type: arg.switch, help: "Loads it again." },
    NoClobber: { type: arg.switch, aliases: ["NoOverwrite"], help: "Leaves out names that are taken." },
    PassThru: { type: arg.switch, help: "Writes the module." },
    AsCustomObject: { type: arg.switch, help: "Writes an object whose methods are the module's functions." },
    MinimumVersion: { type: arg.string, aliases: ["Version"], help: "The oldest version that will do." },
    MaximumVersion: { type: arg.string, help: "The newest version that will do." },
    RequiredVersion: { type: arg.string, help: "The only version that will do." },
    ArgumentList,
    DisableNameChecking: { type: arg.switch, help: "Changes nothing, since psl never warns about verbs." },
    SkipEditionCheck: { type: arg.switch, help: "Changes nothing, since editions are checked only on Windows." },
  },
  defaultSet: "Name",
  outputTypes,
  examples: [
    {
      about: "Load a script module.",
      code: "'function Get-Twice($n) { $n * 2 }' > tools.psm1\nImport-Module ./tools.psm1; Get-Twice 21",
      output: "42",
    },
  ],
  process(args, call) {
    const versions = { least: args.MinimumVersion, most: args.MaximumVersion, exactly: args.RequiredVersion };
    const scope = args.Global || args.Scope === "Global" ? call.scope.global : args.Scope && call.scope;
    const options = {
      scope,
      selection: selectionOf(args),
      prefix: args.Prefix,
      noClobber: args.NoClobber,
      force: args.Force,
      args: args.ArgumentList,
    };
    const requests = requestsOf(args.Name, args.FullyQualifiedName).map((request) => ({ ...versions, ...request }));
    for (const wanted of args.ModuleInfo ?? requests) {
      try {
        const module = modulesOf(call.frame).import(wanted, call.frame, options);
        if (args.AsCustomObject) call.write(asCustomObject(module));
        else if (args.PassThru) call.write(module);
      } catch (thrown) {
        const error = asPsError(thrown);
        if (!error.record.id.startsWith("Modules_") || error.endsScript) throw error;
        call.writeError(error);
      }
    }
  },
});

function loadedMatching(modules: readonly Module[], request: Request, call: Call): Module[] {
  const path = isPath(request.name) ? call.resolvePath(request.name) : undefined;
  const isMeant = (module: Module): boolean =>
    path === undefined
      ? matchesAny(module.name, [request.name])
      : [module.path, module.rootPath].some((own) => own !== undefined && filesAtPath(path).includes(own));
  return modules.filter((module) => isMeant(module) && satisfies(module, request));
}

/** A path may be that of a module, or of a folder of modules. */
function filesInOrUnder(path: string): string[] {
  const files = filesAtPath(path);
  return files.length > 0 ? files : filesUnder(path, () => true);
}

function availableMatching(request: Request, call: Call): Module[] {
  const { name } = request;
  const files = isPath(name)
    ? filesInOrUnder(call.resolvePath(name))
    : filesOnModulePath(call.frame, (each) => matchesAny(each, [name]));
  return readableModules(files, call.frame).filter((module) => satisfies(module, request));
}

export const getModule = defineCommand({
  name: "Get-Module",
  aliases: ["gmo"],
  summary: "Lists the modules that are loaded, or those that could be.",
  parameters: {
    Name: { type: arg.strings, position: 0, byValue: true, help: "Names, which may hold wildcards." },
    FullyQualifiedName,
    All: { type: arg.switch, help: "Also lists modules that only other modules use." },
    ListAvailable: { type: arg.switch, help: "Lists the modules on $env:PSModulePath, without loading them." },
    PSEdition: { type: arg.string, help: "Only those whose manifest lists this edition." },
    Refresh: { type: arg.switch, help: "Changes nothing, since the disk is read each time." },
  },
  outputTypes,
  examples: [
    {
      about: "See what is loaded.",
      code: "New-Module -Name Tools { } | Import-Module; (Get-Module).Name",
      output: "Tools",
    },
  ],
  process({ Name, FullyQualifiedName, All, ListAvailable, PSEdition }, call) {
    const table = modulesOf(call.frame);
    const own =
      call.scope.state.module instanceof Module ? [call.scope.state.module, ...call.scope.state.module.nested] : [];
    const loaded = All ? table.all().flatMap((module) => [module, ...module.nested]) : [...table.listed(), ...own];
    const requests = requestsOf(Name ?? (FullyQualifiedName ? [] : ["*"]), FullyQualifiedName);
    const found = requests.flatMap(
      (request) =>
        builtInModule(request.name) ??
        (ListAvailable ? availableMatching(request, call) : loadedMatching(loaded, request, call)),
    );
    for (const module of ListAvailable ? found : sortedByName([...new Set(found)], ({ name }) => name)) {
      if (PSEdition === undefined || matchesAny(PSEdition, manifestNames(module, "CompatiblePSEditions") ?? [])) {
        call.write(module);
      }
    }
  },
});

function notRemoved(id: string, message: string): ErrorRecord {
  const type = exceptionTypes.psInvalidOperation;
  return errorRecord(message, { id: `Modules_${id}`, type, category: "ResourceUnavailable" });
}

function obstacleToRemoving(module: Module, staying: readonly Module[], force: boolean): ErrorRecord | undefined {
  const because = (id: string, reason: string): ErrorRecord =>
    notRemoved(id, `Unable to remove the module '${module.name}' because it is ${reason}.`);
  if (module.accessMode === "Constant") return because("ModuleIsConstant", "constant");
  if (force) return undefined;
  if (module.accessMode === "ReadOnly") return because("ModuleIsReadOnly", "read-only. Add -Force to remove it");
  const user = staying.find((other) => other.required.includes(module));
  return user && because("ModuleIsRequired", `required by '${user.name}'. Add -Force to remove it`);
}

export const removeModule = defineCommand({
  name: "Remove-Module",
  aliases: ["rmo"],
  summary: "Unloads modules, and takes their commands away.",
  parameters: {
    Name: { type: arg.strings, ...chosenBy("Name"), help: "Names, which may hold wildcards." },
    FullyQualifiedName: { ...FullyQualifiedName, sets: ["FullyQualifiedName"], mandatory: true },
    ModuleInfo: { ...ModuleInfo, ...chosenBy("ModuleInfo") },
    Force: { type: arg.switch, help: "Removes a module even if it is read-only, or another requires it." },
  },
  defaultSet: "Name",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Unload a module.",
      code: "New-Module -Name Tools { } | Import-Module; Remove-Module Tools; @(Get-Module).Count",
      output: "0",
    },
  ],
  process({ Name, FullyQualifiedName, ModuleInfo, Force }, call) {
    const table = modulesOf(call.frame);
    const found =
      ModuleInfo ??
      requestsOf(Name, FullyQualifiedName).flatMap((request) => loadedMatching(table.all(), request, call));
    if (found.length === 0 && !Name?.some(hasWildcard)) {
      const message =
        "No modules were removed. Verify that the specification of modules to remove is correct and those modules exist in the session.";
      call.writeError(notRemoved("NoModulesRemoved", message));
    }
    for (const module of new Set(found)) {
      const staying = table.all().filter((other) => !found.includes(other));
      const obstacle = obstacleToRemoving(module, staying, Force);
      if (obstacle !== undefined) call.writeError(obstacle);
      else if (call.shouldProcess(module.name)) table.remove(module);
    }
  },
});

export const newModule = defineCommand({
  name: "New-Module",
  aliases: ["nmo"],
  summary: "Makes a module of a script block, and makes its functions available.",
  parameters: {
    Name: { type: arg.string, position: 0, mandatory: true, byValue: true, sets: ["Name"], help: "The module's name." },
    ScriptBlock: {
      type: compiledBlockArg,
      mandatory: true,
      sets: { ScriptBlock: { position: 0 }, Name: { position: 1 } },
      help: "The module's code.",
    },
    Function: members.Function,
    Cmdlet: members.Cmdlet,
    ReturnResult: { type: arg.switch, help: "Writes the block's output in place of the module." },
    AsCustomObject: { type: arg.switch, help: "Writes an object whose methods are the module's functions." },
    ArgumentList,
  },
  defaultSet: "ScriptBlock",
  outputTypes,
  examples: [
    {
      about: "Keep a counter private.",
      code: "$null = New-Module { $n = 0; function Step-Count { (++$script:n) } }\nStep-Count; Step-Count",
      output: "1\n2",
    },
  ],
  process(args, call) {
    if (args.ScriptBlock === undefined) return;
    const id = crypto.randomUUID();
    const module = new Module(args.Name ?? `__DynamicModule_${id}`, call.resolvePath(id));
    module.definition = args.ScriptBlock.toString();
    const inside = openModule(module, call.frame);
    runInModule(args.ScriptBlock, inside, args.ArgumentList, args.ReturnResult ? call.output : discard);
    closeModule(module, inside);
    if (args.AsCustomObject) return call.write(asCustomObject(module));
    const { state, global } = call.scope;
    const scope = state.module === undefined ? global : state.root;
    placeExports(
      module,
      selectExports(module.exports, selectionOf(args) ?? everything),
      { scope, prefix: "" },
      () => false,
    );
    if (!args.ReturnResult) call.write(module);
  },
});

export const exportModuleMember = defineCommand({
  name: "Export-ModuleMember",
  summary: "Says what a module exports, in place of all its functions and aliases.",
  parameters: { ...members, Function: { ...members.Function, position: 0, byValue: true } },
  examples: [
    {
      about: "Keep a helper private.",
      code: "$m = New-Module { function helper { }; function Get-It { }; Export-ModuleMember Get-* }\n$m.ExportedFunctions.Keys",
      output: "Get-It",
    },
  ],
  process(args, call) {
    const { module, root } = call.scope.state;
    if (!(module instanceof Module)) {
      throw psError("The Export-ModuleMember cmdlet can only be called from inside a module.", {
        id: "Modules_CanOnlyExecuteExportModuleMemberInsideAModule",
        type: exceptionTypes.invalidOperation,
        category: "PermissionDenied",
      });
    }
    module.choosesExports = true;
    selectExports(exportsOfScope(root), args, module.exports);
  },
});
