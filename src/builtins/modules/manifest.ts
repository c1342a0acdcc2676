import type { Frame } from "../../runtime/frame.ts";
import { isVersion } from "../../runtime/modules/versions.ts";
import type { Module } from "../../runtime/modules/module.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { toText } from "../../runtime/values/convert.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { toArray } from "../../runtime/values/enumerate.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { readDataFile } from "./data-files.ts";

/** The keys of a manifest, in the order in which a new one lists them. */
// prettier-ignore
export const manifestKeys = [
  "RootModule", "ModuleVersion", "CompatiblePSEditions", "GUID", "Author", "CompanyName", "Copyright", "Description",
  "PowerShellVersion", "PowerShellHostName", "PowerShellHostVersion", "DotNetFrameworkVersion", "ClrVersion",
  "ProcessorArchitecture", "RequiredModules", "RequiredAssemblies", "ScriptsToProcess", "TypesToProcess",
  "FormatsToProcess", "NestedModules", "FunctionsToExport", "CmdletsToExport", "VariablesToExport", "AliasesToExport",
  "DscResourcesToExport", "ModuleList", "FileList", "PrivateData", "HelpInfoURI", "DefaultCommandPrefix", "ModuleToProcess",
] as const;

type ManifestKey = (typeof manifestKeys)[number];

export function entryOf(table: Value, key: string): Value {
  const value = table instanceof PsDictionary ? table.get(key) : null;
  return value === MISSING ? null : value;
}

export function manifestText({ manifest }: Module, key: ManifestKey): string {
  return toText(entryOf(manifest, key));
}

/** Undefined if the manifest does not say, which differs from an empty list. */
export function manifestList({ manifest }: Module, key: ManifestKey): Value[] | undefined {
  const value = entryOf(manifest, key);
  return value == null ? undefined : toArray(value).filter((item) => item !== "");
}

export function manifestNames(module: Module, key: ManifestKey): string[] | undefined {
  return manifestList(module, key)?.map((item) => toText(item));
}

export function versionOf(module: Module): string {
  return manifestText(module, "ModuleVersion") || "0.0";
}

export function rootModuleOf(module: Module): string {
  return manifestText(module, "RootModule") || manifestText(module, "ModuleToProcess");
}

export function invalidManifest(path: string, reason: string, id = "Modules_InvalidManifest"): PsError {
  return psError(`The module manifest '${path}' is not valid. ${reason}`, {
    id,
    type: exceptionTypes.invalidOperation,
    category: "InvalidData",
    target: path,
  });
}

export function readManifest(path: string, frame: Frame): PsDictionary {
  const manifest = readDataFile(path, frame, {
    commands: ["Import-LocalizedData", "ConvertFrom-StringData", "Write-Host", "Out-Host", "Join-Path"],
    variables: ["PSScriptRoot", "PSEdition", "PSCulture", "PSUICulture", "EnabledExperimentalFeatures", "env:"],
  });
  if (!(manifest instanceof PsDictionary)) throw invalidManifest(path, "It must hold one hashtable.");
  const isKnown = (key: string): boolean => manifestKeys.some((known) => sameName(known, key));
  const stray = manifest
    .keys()
    .map((key) => toText(key))
    .find((key) => !isKnown(key));
  if (stray !== undefined) {
    throw invalidManifest(path, `It has the unknown key '${stray}'.`, "Modules_InvalidManifestMember");
  }
  const version = toText(entryOf(manifest, "ModuleVersion"));
  if (!isVersion(version)) throw invalidManifest(path, "It needs a ModuleVersion such as '1.0'.");
  return manifest;
}
