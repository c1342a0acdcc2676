import { validateNotNullOrEmpty } from "../../runtime/binding/validators.ts";
import { defineCommand, type ArgumentsOf } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { EnumValue } from "../../runtime/values/enum.ts";
import type { Member } from "../../runtime/values/member.ts";
import { addMember, addTypeName, findMember, noteProperty } from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";
import { memberKindType } from "../types/core/member-info.ts";
import { makeMember, memberError } from "./added-members.ts";

const anyKind = ["MemberSet"];
const oneNote = ["NotePropertySingleMemberSet"];
const manyNotes = ["NotePropertyMultiMemberSet"];
/** `Add-Member Method 1` makes a note property, since no script can add a plain method. */
const namesKind = (value: Value): boolean =>
  typeof value === "string" &&
  /^((note|alias|script|code)property|(script|code)method|(property|member)set)$/i.test(value);

const parameters = {
  InputObject: { type: arg.value, mandatory: true, byValue: true, help: "The object to add to." },
  MemberType: {
    type: arg.enum(memberKindType),
    sets: anyKind,
    position: 0,
    mandatory: true,
    aliases: ["Type"],
    claims: (value: Value) => namesKind(value) || value instanceof EnumValue,
    help: "NoteProperty, AliasProperty, ScriptProperty, ScriptMethod, PropertySet or MemberSet.",
  },
  Name: { type: arg.string, sets: anyKind, position: 1, mandatory: true, help: "The member's name." },
  Value: {
    type: arg.value,
    sets: anyKind,
    position: 2,
    help: "Its value, its script block, or the name that an alias stands for.",
  },
  SecondValue: { type: arg.value, sets: anyKind, position: 3, help: "A script property's setter, or an alias's type." },
  TypeName: {
    type: arg.string,
    sets: {
      TypeNameSet: { mandatory: true },
      MemberSet: {},
      NotePropertySingleMemberSet: {},
      NotePropertyMultiMemberSet: {},
    },
    validators: [validateNotNullOrEmpty],
    help: "A name to put first in PSTypeNames.",
  },
  Force: {
    type: arg.switch,
    sets: [...anyKind, ...oneNote, ...manyNotes],
    help: "Replaces a member of the same name.",
  },
  PassThru: {
    type: arg.switch,
    help: "Gives the object. A string or a number has its members only in what this gives.",
  },
  NotePropertyName: {
    type: arg.string,
    sets: oneNote,
    position: 0,
    mandatory: true,
    claims: (value: Value) => typeof value !== "object" && !namesKind(value),
    help: "The name of one note property.",
  },
  NotePropertyValue: {
    type: arg.value,
    sets: oneNote,
    position: 1,
    mandatory: true,
    allows: ["null"],
    help: "Its value.",
  },
  NotePropertyMembers: {
    type: arg.dictionary,
    sets: manyNotes,
    position: 0,
    mandatory: true,
    help: "Several note properties, as a hashtable.",
  },
} as const;

export const addMemberCommand = defineCommand({
  name: "Add-Member",
  summary: "Adds a property or a method to one object.",
  defaultSet: "TypeNameSet",
  parameters,
  outputTypes: ["input"],
  examples: [
    {
      about: "Add a property that is worked out each time.",
      code: "$box = [pscustomobject]@{ Side = 3 }\n$box | Add-Member ScriptProperty Area { $this.Side * $this.Side }\n$box.Area",
      output: "9",
    },
  ],
  process(args, call) {
    let target = args.InputObject;
    for (const member of membersToAdd(args)) {
      if (!args.Force && findMember(target, member.name) !== undefined) {
        const message = `Cannot add a member with the name "${member.name}" because a member with that name already exists. To overwrite the member anyway, add the Force parameter to your command.`;
        call.writeError(memberError("MemberAlreadyExists", message, target));
        if (args.NotePropertyMembers === undefined) return;
      } else if (target != null) target = addMember(target, member);
    }
    if (args.TypeName !== undefined && target != null) {
      target = addTypeName(target, call.engine.findType(args.TypeName)?.fullName ?? args.TypeName);
    }
    if (args.PassThru) call.write(target);
  },
});

function membersToAdd(args: ArgumentsOf<typeof parameters>): Member[] {
  const { MemberType, Name = "", NotePropertyName, NotePropertyMembers } = args;
  if (MemberType !== undefined) return [makeMember(MemberType, Name, args.Value, args.SecondValue)];
  if (NotePropertyName !== undefined) return [noteProperty(NotePropertyName, args.NotePropertyValue)];
  return Array.from(NotePropertyMembers?.entries() ?? [], ([name, value]) => noteProperty(toText(name), value));
}
