import { defineCommand, type ArgumentsOf } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import { compareText } from "../../runtime/text/collation.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { defineEnum } from "../../runtime/values/define-type.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import {
  baseMembersOf,
  extendedMembersOf,
  isMethod,
  isProperty,
  membersOf,
  readProperty,
  signaturesOf,
  staticMembers,
  typeNamesOf,
  type Member,
} from "../../runtime/values/members.ts";
import { ownerOf } from "../../runtime/values/members/site.ts";
import { PsType } from "../../runtime/values/type.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { memberKindType } from "../types/core/member-info.ts";
import { inputObject } from "./input.ts";

export const memberViewsType = defineEnum(
  "System.Management.Automation.PSMemberViewTypes",
  { Extended: 1, Adapted: 2, Base: 4, All: 7 },
  { flags: true },
);

export const memberDefinitionType = new FieldType("Microsoft.PowerShell.Commands.MemberDefinition", () => ({
  TypeName: types.string,
  Name: types.string,
  MemberType: memberKindType,
  Definition: types.string,
}));

const parameters = {
  InputObject: inputObject,
  Name: {
    type: arg.strings,
    position: 0,
    default: ["*"] as string[],
    help: "Only the members with these names; wildcards work.",
  },
  MemberType: { type: arg.flags(memberKindType), aliases: ["Type"], default: -1, help: "Only members of these kinds." },
  View: {
    type: arg.flags(memberViewsType),
    default: 7,
    help: "Extended for the members that were added, Adapted or Base for the type's own.",
  },
  Static: { type: arg.switch, help: "Lists the type's static members." },
  Force: { type: arg.switch, help: "Lists hidden members too." },
} as const;

export const getMemberCommand = defineCommand({
  name: "Get-Member",
  aliases: ["gm"],
  summary: "Lists the properties and methods of each kind of object that it is given.",
  parameters,
  outputTypes: [memberDefinitionType.fullName],
  examples: [
    { about: "Find a string's properties.", code: "('text' | Get-Member -MemberType Property).Name", output: "Length" },
  ],
  begin(args, call) {
    const seen = new Set<string>();
    const isWanted = ({ name, kind, hidden }: Member): boolean =>
      (args.Force || !hidden) && (memberKindType.numbers[kind] & args.MemberType) !== 0 && matchesAny(name, args.Name);
    return {
      process() {
        const item = args.InputObject;
        if (item == null) return;
        const TypeName = args.Static ? ownerOf(item).fullName : (typeNamesOf(item)[0] ?? "");
        if (seen.has(TypeName)) return;
        seen.add(TypeName);
        for (const member of candidates(item, args).filter(isWanted).sort(byKindAndName)) {
          const Definition = definitionOf(member, item, args.Static ? "static " : "");
          const fields = { TypeName, Name: member.name, MemberType: memberKindType.of(member.kind), Definition };
          call.write(memberDefinitionType.make(fields, Definition));
        }
      },
      end() {
        if (seen.size > 0) return;
        const options = {
          id: "NoObjectInGetMember",
          type: exceptionTypes.invalidOperation,
          category: "CloseError",
        } as const;
        call.writeError(psError("You must specify an object for the Get-Member cmdlet.", options));
      },
    };
  },
});

function byKindAndName(a: Member, b: Member): number {
  return compareText(a.kind, b.kind, false) || compareText(a.name, b.name, false);
}

function candidates(item: Value, { Static, View }: ArgumentsOf<typeof parameters>): Member[] {
  const { Extended } = memberViewsType.numbers;
  if (Static) return [...staticMembers(ownerOf(item))];
  if (View === Extended) return extendedMembersOf(item);
  return View & Extended ? membersOf(item) : baseMembersOf(item);
}

function definitionOf(member: Member, item: Value, prefix: string): string {
  const { kind, name } = member;
  if (kind === "ScriptMethod") return `System.Object ${name}();`;
  if (isMethod(member)) {
    return signaturesOf(member)
      .map((signature) => prefix + signature)
      .join(", ");
  }
  if (!isProperty(member)) {
    const names = member.kind === "PropertySet" ? member.names : Array.from(member.members, (each) => each.name);
    return `${name} {${names.join(", ")}}`;
  }
  if (member.definition !== undefined) return member.definition;
  if (kind !== "NoteProperty") return `${prefix}${member.type.displayName} ${name} {get;${member.set ? "set;" : ""}}`;
  const value = readProperty(member, item);
  return value == null
    ? `object ${name}=null`
    : `${shortName(typeOf(value))} ${name}=${Array.isArray(value) ? typeOf(value).fullName : toText(value)}`;
}

function shortName(type: PsType): string {
  if (type === types.psCustomObject) return type.fullName;
  return type.displayName.replace(/^[\w.]*\./, "");
}
