// The members that a script can make, for Add-Member and Update-TypeData.
import { arg } from "../../runtime/values/arg.ts";
import { toText, toType } from "../../runtime/values/convert.ts";
import { psError, type PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { MemberSet, type Member } from "../../runtime/values/member.ts";
import { aliasProperty, blockMethod, noteProperty, scriptProperty } from "../../runtime/values/members.ts";
import { memberInfoType } from "../../runtime/values/members/views.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { Value } from "../../runtime/values/value.ts";
import { MemberInfo } from "../types/core/member-info.ts";

interface MemberKind {
  /** Which of -Value and -SecondValue it needs. */
  readonly takes: "value" | "optional value" | "value and optional second" | "either";
  readonly make: (name: string, value: Value, second: Value) => Member;
}

const kinds: Readonly<Record<string, MemberKind>> = {
  NoteProperty: { takes: "value", make: noteProperty },
  AliasProperty: {
    takes: "value and optional second",
    make: (name, value, second) => aliasProperty(name, toText(value), second == null ? undefined : toType(second)),
  },
  ScriptProperty: {
    takes: "either",
    make: (name, value, second) => scriptProperty(name, optionalBlock(value), optionalBlock(second)),
  },
  ScriptMethod: { takes: "value", make: (name, value) => blockMethod(name, arg.scriptBlock.convert(value)) },
  PropertySet: {
    takes: "value",
    make: (name, value) => ({ kind: "PropertySet", name, names: arg.strings.convert(value) }),
  },
  MemberSet: { takes: "optional value", make: memberGroup },
};

function optionalBlock(value: Value): ScriptBlock | undefined {
  return value == null ? undefined : arg.scriptBlock.convert(value);
}

function memberGroup(name: string, value: Value): Member {
  const infos = arg.arrayOf(arg.instance(memberInfoType, MemberInfo)).convert(value);
  const hidden = name.toLowerCase() === "psstandardmembers";
  return { kind: "MemberSet", name, hidden, members: new MemberSet(infos.map(({ member }) => member)) };
}

/** A value that was not given is undefined. */
export function makeMember(kindName: string, name: string, value: Value, second: Value): Member {
  const kind = kinds[kindName];
  if (kind === undefined) throw memberError("CannotAddMemberType", `psl cannot add a member of type "${kindName}".`);
  const { takes } = kind;
  if (second !== undefined && (takes === "value" || takes === "optional value")) {
    throw memberError(
      "Value2ShouldNotBeSpecified",
      `The SecondValue parameter is not necessary for a member of type "${kindName}", and should not be specified.`,
    );
  }
  if (takes === "either" && value == null && second == null) {
    throw memberError(
      "Value1AndValue2AreNotBothNull",
      `The Value and SecondValue parameters cannot both be null for a member of type "${kindName}".`,
    );
  }
  if (value == null && kindName !== "NoteProperty" && takes.startsWith("value")) {
    throw memberError(
      "Value1ShouldNotBeNull",
      `The Value parameter should not be null for a member of type "${kindName}".`,
    );
  }
  return kind.make(name, value, second);
}

export function memberError(id: string, message: string, target?: Value): PsError {
  return psError(message, { id, type: exceptionTypes.invalidOperation, category: "InvalidOperation", target });
}
