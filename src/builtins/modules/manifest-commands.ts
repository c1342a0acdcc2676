import { dirname } from "node:path";
import { singleQuoted } from "../../lexer/escapes.ts";
import { defineCommand, type ParameterDeclaration } from "../../runtime/commands/define-command.ts";
import { isFile } from "../../runtime/drives/disk.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import { writeTextFile } from "../../runtime/io/text-writer.ts";
import { moduleType } from "../../runtime/modules/module.ts";
import { isVersion } from "../../runtime/modules/versions.ts";
import { arg, type ArgType } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { hashtable, PsDictionary } from "../../runtime/values/dictionary.ts";
import { itemsOf } from "../../runtime/values/enumerate.ts";
import { psError } from "../../runtime/values/error.ts";
import type { Value } from "../../runtime/values/value.ts";
import { memberFile } from "./load.ts";
import { moduleAt } from "./locate.ts";
import { invalidManifest, manifestKeys, manifestList, manifestNames, rootModuleOf } from "./manifest.ts";

/** A value as a data file writes it. */
function dataText(value: Value, indent: string): string {
  if (value == null || typeof value === "boolean") return `$${value ?? "null"}`;
  if (typeof value === "number") return toText(value);
  if (value instanceof PsDictionary) {
    const inner = `${indent}    `;
    const keyText = (key: string): string => (/^[a-z]\w*$/i.test(key) ? key : singleQuoted(key));
    const lines = Array.from(
      value.entries(),
      ([key, item]) => `${inner}${keyText(toText(key))} = ${dataText(item, inner)}\n`,
    );
    return `@{\n${lines.join("")}${indent}}`;
  }
  const items = itemsOf(value);
  return items === undefined
    ? singleQuoted(toText(value))
    : `@(${Array.from(items, (item) => dataText(item, indent)).join(", ")})`;
}

function entries<T, const Name extends string>(
  type: ArgType<T>,
  names: readonly Name[],
): Record<Name, ParameterDeclaration<T>> {
  const declared = names.map((name) => [name, { type, help: `The manifest's ${name}.` }]);
  return Object.fromEntries(declared) as Record<Name, ParameterDeclaration<T>>;
}

// prettier-ignore
const textKeys = [
  "Guid", "Author", "CompanyName", "Copyright", "Description", "HelpInfoUri", "DefaultCommandPrefix",
  "PowerShellVersion", "PowerShellHostName", "PowerShellHostVersion", "DotNetFrameworkVersion", "ClrVersion",
  "ProcessorArchitecture", "LicenseUri", "ProjectUri", "IconUri", "ReleaseNotes", "Prerelease",
] as const;

// prettier-ignore
const listKeys = [
  "FunctionsToExport", "CmdletsToExport", "VariablesToExport", "AliasesToExport", "DscResourcesToExport",
  "RequiredAssemblies", "ScriptsToProcess", "TypesToProcess", "FormatsToProcess", "FileList", "CompatiblePSEditions",
  "Tags", "ExternalModuleDependencies",
] as const;

const galleryKeys = [
  "Tags",
  "LicenseUri",
  "ProjectUri",
  "IconUri",
  "ReleaseNotes",
  "Prerelease",
  "RequireLicenseAcceptance",
  "ExternalModuleDependencies",
] as const;

function requireManifestPath(path: string): void {
  if (/\.psd1$/i.test(path)) return;
  throw psError(`The path '${path}' does not end in .psd1.`, {
    id: "Modules_InvalidModuleManifestPath",
    category: "InvalidArgument",
    target: path,
  });
}

export const newModuleManifest = defineCommand({
  name: "New-ModuleManifest",
  summary: "Writes a .psd1 file that describes a module.",
  parameters: {
    Path: { type: arg.string, position: 0, mandatory: true, help: "The file to write." },
    RootModule: { type: arg.string, aliases: ["ModuleToProcess"], help: "The file of the module's code." },
    ModuleVersion: { type: arg.string, default: "0.0.1", help: "The module's version." },
    ...entries(arg.string, textKeys),
    ...entries(arg.strings, listKeys),
    ...entries(arg.values, ["RequiredModules", "NestedModules", "ModuleList"]),
    ...entries(arg.value, ["PrivateData"]),
    ...entries(arg.switch, ["RequireLicenseAcceptance"]),
    PassThru: { type: arg.switch, help: "Also writes the file's text." },
  },
  confirmImpact: "Low",
  examples: [
    {
      about: "Describe a module.",
      code: "New-ModuleManifest tools.psd1 -RootModule tools.psm1 -ModuleVersion 1.2\n(Import-PowerShellDataFile tools.psd1).ModuleVersion",
      output: "1.2",
    },
  ],
  process(args, call) {
    const path = call.resolvePath(args.Path);
    requireManifestPath(path);
    if (!isVersion(args.ModuleVersion)) throw invalidManifest(path, "It needs a ModuleVersion such as '1.0'.");
    const given = hashtable(args);
    const author = args.Author ?? call.engine.environment.get("USER") ?? "Unknown";
    const gallery = hashtable(
      Object.fromEntries(galleryKeys.filter((key) => args[key]).map((key) => [key, args[key]])),
    );
    const own = args.PrivateData ?? hashtable();
    given.set("PrivateData", own instanceof PsDictionary ? hashtable({ PSData: gallery }).fill(own.entries()) : own);
    const usual = hashtable({
      GUID: crypto.randomUUID(),
      Author: author,
      CompanyName: "Unknown",
      Copyright: `(c) ${author}. All rights reserved.`,
      FunctionsToExport: "*",
      CmdletsToExport: "*",
      VariablesToExport: "*",
      AliasesToExport: "*",
    });
    const manifest = hashtable();
    for (const key of manifestKeys) {
      const value = given.getIndex(key) ?? usual.getIndex(key);
      if (value != null) manifest.set(key, value);
    }
    if (!call.shouldProcess(path, "Create a module manifest")) return;
    const text = `${dataText(manifest, "")}\n`;
    writeTextFile(path, text, "replace");
    if (args.PassThru) call.write(text);
  },
});

const fileKeys = ["FileList", "ScriptsToProcess", "TypesToProcess", "FormatsToProcess"] as const;

export const testModuleManifest = defineCommand({
  name: "Test-ModuleManifest",
  summary: "Checks a manifest and the files that it names, and writes the module that it describes.",
  parameters: {
    Path: { type: arg.string, position: 0, mandatory: true, byValue: true, byName: true, help: "The .psd1 file." },
  },
  outputTypes: [moduleType.fullName],
  examples: [
    {
      about: "Check a manifest.",
      code: "New-ModuleManifest tools.psd1; (Test-ModuleManifest tools.psd1).Name",
      output: "tools",
    },
  ],
  process({ Path }, call) {
    const path = call.resolvePath(Path);
    if (!isFile(path)) throw pathNotFound(path);
    requireManifestPath(path);
    call.attempt(() => {
      const module = moduleAt(path, call.frame);
      if (rootModuleOf(module) !== "") {
        call.attempt(() =>
          memberFile(module, rootModuleOf(module), call.frame, "Modules_InvalidRootModuleInModuleManifest"),
        );
      }
      for (const member of manifestList(module, "NestedModules") ?? []) {
        call.attempt(() => memberFile(module, member, call.frame, "Modules_InvalidNestedModuleinModuleManifest"));
      }
      for (const file of fileKeys.flatMap((key) => manifestNames(module, key) ?? [])) {
        if (isFile(call.resolvePath(file.startsWith("/") ? file : `${dirname(path)}/${file}`))) continue;
        call.writeError(
          invalidManifest(path, `It lists '${file}', which was not found.`, "Modules_InvalidFilePathinModuleManifest"),
        );
      }
      call.write(module);
    });
  },
});
