import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";
import type { TypeData } from "../../runtime/values/ambient.ts";
import { arg } from "../../runtime/values/arg.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { hashtable } from "../../runtime/values/dictionary.ts";
import { errorRecord, psError } from "../../runtime/values/error.ts";
import { isProperty, MemberSet, type Member } from "../../runtime/values/member.ts";
import { noteProperty } from "../../runtime/values/members.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { findFiles } from "../files/paths.ts";
import { makeMember } from "../objects/added-members.ts";
import { loadTypeFile } from "./type-file.ts";

const STANDARD = "PSStandardMembers";

export const typeDataType = new FieldType("System.Management.Automation.Runspaces.TypeData", () => ({
  TypeName: types.string,
  Members: types.hashtable,
  DefaultDisplayProperty: types.string,
  DefaultDisplayPropertySet: types.object,
  DefaultKeyPropertySet: types.object,
}));

function standardMembers(data: TypeData, typeName: string): MemberSet {
  const group = data.membersOf(typeName)?.get(STANDARD);
  return group?.kind === "MemberSet" ? group.members : new MemberSet();
}

function describe(data: TypeData, TypeName: string): Value {
  const members = [...(data.membersOf(TypeName) ?? [])].filter(({ name }) => name !== STANDARD);
  const standard = (name: string): Value => {
    const member = standardMembers(data, TypeName).get(name);
    if (member?.kind === "PropertySet") return customObject({ ReferencedProperties: [...member.names] });
    return member !== undefined && isProperty(member) ? member.get(null) : null;
  };
  return typeDataType.make({
    TypeName,
    Members: hashtable().fill(members.map(({ name, kind }) => [name, customObject({ Name: name, MemberType: kind })])),
    DefaultDisplayProperty: standard("DefaultDisplayProperty"),
    DefaultDisplayPropertySet: standard("DefaultDisplayPropertySet"),
    DefaultKeyPropertySet: standard("DefaultKeyPropertySet"),
  });
}

const TypeName = {
  type: arg.string,
  byValue: true,
  byName: true,
  help: "A type's name, or a name given with PSTypeName.",
} as const;
const propertySet = (name: string, names: readonly string[] | undefined): Member[] =>
  names ? [{ kind: "PropertySet", name, names }] : [];

export const updateTypeData = defineCommand({
  name: "Update-TypeData",
  summary: "Gives a member to every object of a type, or says which of its properties are shown.",
  parameters: {
    TypeName,
    MemberType: {
      type: arg.string,
      choices: ["NoteProperty", "AliasProperty", "ScriptProperty", "ScriptMethod"],
      help: "The kind of member.",
    },
    MemberName: { type: arg.string, help: "The member's name." },
    Value: { type: arg.value, help: "Its value, its script block, or the property that it is an alias of." },
    SecondValue: { type: arg.value, help: "A script property's setter, or an alias's type." },
    DefaultDisplayProperty: { type: arg.string, help: "The property that Format-Wide shows." },
    DefaultDisplayPropertySet: { type: arg.strings, help: "The properties that tables and lists show." },
    DefaultKeyPropertySet: { type: arg.strings, help: "The properties to sort and group by." },
    Force: { type: arg.switch, help: "Replaces what the type was given before." },
    AppendPath: {
      type: arg.strings,
      position: 0,
      aliases: ["Path", "PrependPath"],
      help: ".ps1xml files of members for types.",
    },
  },
  confirmImpact: "Low",
  examples: [
    {
      about: "Give strings a property.",
      code: "Update-TypeData -TypeName string -MemberType ScriptProperty -MemberName Twice -Value { $this * 2 }\n'ab'.Twice",
      output: "abab",
    },
  ],
  process(args, call) {
    const { MemberType, MemberName, DefaultDisplayProperty, Force } = args;
    if (args.AppendPath) {
      for (const path of findFiles(call, { Path: args.AppendPath })) {
        call.attempt(() => loadTypeFile(call.engine, path));
      }
      return;
    }
    const { typeData } = call.engine;
    const standard = [
      ...propertySet("DefaultDisplayPropertySet", args.DefaultDisplayPropertySet),
      ...propertySet("DefaultKeyPropertySet", args.DefaultKeyPropertySet),
      ...(DefaultDisplayProperty === undefined ? [] : [noteProperty("DefaultDisplayProperty", DefaultDisplayProperty)]),
    ];
    const member =
      MemberType && MemberName ? makeMember(MemberType, MemberName, args.Value, args.SecondValue) : undefined;
    if (
      args.TypeName === undefined ||
      (member === undefined && (standard.length === 0 || (MemberType ?? MemberName)))
    ) {
      throw psError("Give -TypeName, with -MemberType and -MemberName or with a default property.", {
        id: "TypeDataEmpty",
        category: "InvalidArgument",
      });
    }
    const typeName = call.engine.findType(args.TypeName)?.fullName ?? args.TypeName;
    const group = standardMembers(typeData, typeName);
    const taken =
      (member && typeData.membersOf(typeName)?.get(member.name)) ?? standard.find(({ name }) => group.get(name));
    if (taken !== undefined && !Force) {
      const message = `Error in TypeData "${typeName}": The member ${taken.name} is already present.`;
      return call.writeError(errorRecord(message, { id: "TypesDynamicUpdateException", category: "InvalidOperation" }));
    }
    if (!call.shouldProcess(typeName)) return;
    if (member !== undefined) typeData.add(typeName, member);
    if (standard.length > 0) {
      typeData.add(typeName, {
        kind: "MemberSet",
        name: STANDARD,
        hidden: true,
        members: new MemberSet([...group, ...standard]),
      });
    }
  },
});

export const getTypeData = defineCommand({
  name: "Get-TypeData",
  summary: "Gets what Update-TypeData has given to types.",
  parameters: {
    TypeName: { ...TypeName, type: arg.strings, position: 0, default: ["*"], help: "Names, which may hold wildcards." },
  },
  outputTypes: [typeDataType.fullName],
  examples: [
    {
      about: "List a type's added members.",
      code: "Update-TypeData -TypeName Pet -MemberType NoteProperty -MemberName Legs -Value 4\n(Get-TypeData Pet).Members.Keys",
      output: "Legs",
    },
  ],
  process(args, call) {
    const { typeData } = call.engine;
    const patterns = args.TypeName.map((name) => call.engine.findType(name)?.fullName ?? name);
    for (const name of typeData.typeNames()) {
      if (patterns.includes(name) || matchesAny(name, patterns)) call.write(describe(typeData, name));
    }
  },
});

export const removeTypeData = defineCommand({
  name: "Remove-TypeData",
  summary: "Takes away all that Update-TypeData has given to a type.",
  parameters: { TypeName: { ...TypeName, byValue: true, position: 0, mandatory: true } },
  confirmImpact: "Medium",
  examples: [
    {
      about: "Undo Update-TypeData.",
      code: "Update-TypeData -TypeName Pet -DefaultDisplayPropertySet Name; Remove-TypeData Pet\n@(Get-TypeData Pet).Count",
      output: "0",
    },
  ],
  process(args, call) {
    const name = call.engine.findType(args.TypeName)?.fullName ?? args.TypeName;
    if (!call.shouldProcess(name) || call.engine.typeData.remove(name)) return;
    call.writeError(
      errorRecord(`The type "${name}" has no type data.`, {
        id: "TypesDynamicRemoveException",
        category: "InvalidOperation",
      }),
    );
  },
});
