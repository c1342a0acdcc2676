// A module by its name and the versions that will do.
import { FieldObject, FieldType } from "../../runtime/values/field-object.ts";
import type { Module } from "../../runtime/modules/module.ts";
import { compareVersions } from "../../runtime/modules/versions.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { arg } from "../../runtime/values/arg.ts";
import { convert, toText, toType } from "../../runtime/values/convert.ts";
import { overload } from "../../runtime/values/define-type.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { psError } from "../../runtime/values/error.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { entryOf, manifestText, versionOf } from "./manifest.ts";

export interface Request {
  /** Or a path. */
  readonly name: string;
  readonly least?: string;
  readonly most?: string;
  readonly exactly?: string;
  readonly guid?: string;
}

/** From a name, a ModuleSpecification, or a table such as `@{ ModuleName = 'A'; ModuleVersion = '1.0' }`. */
export function requestOf(specification: Value): Request {
  const fields =
    specification instanceof FieldObject && specification.type === specificationType ? specification.fields : undefined;
  if (fields === undefined && !(specification instanceof PsDictionary)) return { name: toText(specification) };
  const text = (key: string, field = key): string | undefined =>
    toText(fields ? fields[field] : entryOf(specification, key)) || undefined;
  const name = text("ModuleName", "Name");
  if (name === undefined) {
    throw psError("A module's specification needs a ModuleName.", {
      id: "RequiresModuleInvalid",
      category: "InvalidArgument",
    });
  }
  return {
    name,
    least: text("ModuleVersion", "Version"),
    most: text("MaximumVersion"),
    exactly: text("RequiredVersion"),
    guid: text("Guid"),
  };
}

export function satisfies(module: Module, { least, most, exactly, guid }: Request): boolean {
  const against = (other: string | undefined): number =>
    other === undefined ? 0 : compareVersions(versionOf(module), other);
  const hasGuid = guid === undefined || sameName(guid, manifestText(module, "GUID"));
  return against(least) >= 0 && against(most) <= 0 && against(exactly) === 0 && hasGuid;
}

/** A text as a version, a GUID or the like; `$null` if there is none. */
export function textAs(typeName: string, text: string | undefined): Value {
  return text ? convert(text, toType(typeName)) : null;
}

export function specificationOf(given: Value): Value {
  const { name, least, most = null, exactly, guid } = requestOf(given);
  const versions = {
    Version: textAs("version", least),
    MaximumVersion: most,
    RequiredVersion: textAs("version", exactly),
  };
  return specificationType.make({ Name: name, Guid: textAs("guid", guid), ...versions }, name);
}

export const specificationType: FieldType<string> = new FieldType<string>(
  "Microsoft.PowerShell.Commands.ModuleSpecification",
  () => ({
    Name: types.string,
    Guid: types.object,
    Version: types.object,
    MaximumVersion: types.string,
    RequiredVersion: types.object,
  }),
  () => ({ constructors: overload([arg.value], specificationOf) }),
);
