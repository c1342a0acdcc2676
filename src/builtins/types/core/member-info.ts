import { arg } from "../../../runtime/values/arg.ts";
import { itemText } from "../../../runtime/values/convert.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  overload,
  property,
  type Overloads,
} from "../../../runtime/values/define-type.ts";
import { MemberSet } from "../../../runtime/values/member.ts";
import {
  aliasProperty,
  blockMethod,
  isMethod,
  isProperty,
  noteProperty,
  scriptProperty,
  signaturesOf,
} from "../../../runtime/values/members.ts";
import type { Member } from "../../../runtime/values/members.ts";
import { readMember, writeMember } from "../../../runtime/values/members/access.ts";
import { typeDataOf } from "../../../runtime/values/members/extended.ts";
import {
  type BoundMethod,
  boundMethodType,
  memberInfoType,
  memberViewType,
} from "../../../runtime/values/members/views.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { automation, typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";

// prettier-ignore
export const memberKindType = defineEnum(`${automation}.PSMemberTypes`, {
  AliasProperty: 1, CodeProperty: 2, Property: 4, NoteProperty: 8, ScriptProperty: 16, Properties: 31, PropertySet: 32,
  Method: 64, CodeMethod: 128, ScriptMethod: 256, Methods: 448, ParameterizedProperty: 512, MemberSet: 1024,
  Event: 2048, Dynamic: 4096, InferredProperty: 8192, All: 16383,
}, { flags: true });

/** A member as an object, as `.psobject.Properties` lists it. One that a script has just made has no owner yet. */
export class MemberInfo extends PsObject {
  constructor(
    readonly member: Member,
    readonly owner: Value = null,
  ) {
    super();
  }

  get type(): PsType {
    return typesByKind[this.member.kind];
  }

  get value(): Value {
    return readMember(this.member, this.owner);
  }

  override toString(): string {
    const { member, value } = this;
    if (member.kind === "NoteProperty") {
      return `${value == null ? "object" : typeOf(value).displayName} ${member.name}=${value == null ? "null" : itemText(value)}`;
    }
    if (!isProperty(member)) return member.name;
    return member.definition ?? `${member.type.displayName} ${member.name} {get;${member.set ? "set;" : ""}}`;
  }

  /** A note property gets a value of its own, so that two objects never share one. */
  detached(): Member {
    return this.member.kind === "NoteProperty" ? noteProperty(this.member.name, this.value) : this.member;
  }
}

export const memberInfoArg = arg.instance<MemberInfo>(memberInfoType, MemberInfo);

function valueTypeName({ member, value }: MemberInfo): string {
  return (isProperty(member) && member.type !== types.object ? member.type : typeOf(value)).fullName;
}

function kindType(name: string, constructors: () => Overloads = () => []): PsType {
  const isPropertyKind = name.endsWith("Property");
  return defineType<MemberInfo>(
    `${automation}.PS${name}`,
    () => ({
      base: isPropertyKind ? propertyInfoType : memberInfoType,
      constructors: constructors(),
      properties: {
        MemberType: property(arg.of(memberKindType), (self) => memberKindType.of(self.member.kind)),
        ...(isPropertyKind && {
          IsSettable: property(arg.boolean, ({ member }: MemberInfo) => isProperty(member) && member.set !== undefined),
          IsGettable: property(arg.boolean, () => true),
        }),
        Value: property(
          arg.value,
          (self) => self.value,
          (self, value) => writeMember(self.member, self.owner, value),
        ),
        TypeNameOfValue: property(arg.string, valueTypeName),
        Name: property(arg.string, (self) => self.member.name),
        IsInstance: property(
          arg.boolean,
          ({ owner, member }) => !typeDataOf(owner).some((shared) => shared.get(member.name) === member),
        ),
      },
      methods: {
        Copy: method([], (self) => new MemberInfo(self.detached())),
        Invoke: method([arg.rest(arg.value)], ({ member, owner }, args) =>
          isMethod(member) ? member.invoke(owner, args) : null,
        ),
      },
    }),
    { accelerators: [`ps${name.toLowerCase()}`] },
  );
}

const propertyInfoType = defineType(`${automation}.PSPropertyInfo`, () => ({ base: memberInfoType }));

const typesByKind: Readonly<Record<Member["kind"], PsType>> = {
  Property: kindType("Property"),
  CodeProperty: kindType("CodeProperty"),
  Method: kindType("MethodInfo"),
  NoteProperty: kindType("NoteProperty", () =>
    overload([arg.string, arg.value], (name, value) => new MemberInfo(noteProperty(name, value))),
  ),
  ScriptProperty: kindType("ScriptProperty", () =>
    overload(
      [arg.string, arg.scriptBlock, arg.optional(arg.scriptBlock)],
      (...args) => new MemberInfo(scriptProperty(...args)),
    ),
  ),
  AliasProperty: kindType("AliasProperty", () =>
    overload([arg.string, arg.string, arg.optional(arg.type)], (...args) => new MemberInfo(aliasProperty(...args))),
  ),
  ScriptMethod: kindType("ScriptMethod", () =>
    overload([arg.string, arg.scriptBlock], (name, body) => new MemberInfo(blockMethod(name, body))),
  ),
  PropertySet: kindType("PropertySet", () =>
    overload([arg.string, arg.strings], (name, names) => new MemberInfo({ kind: "PropertySet", name, names })),
  ),
  MemberSet: kindType("MemberSetInfo"),
};

extendType(memberViewType, () => ({
  constructors: overload([arg.string, arg.optional(arg.arrayOf(memberInfoArg))], (name, infos = []) => {
    const members = new MemberSet(infos.map((info) => info.detached()));
    return new MemberInfo({ kind: "MemberSet", name, members, hidden: name.toLowerCase() === "psstandardmembers" });
  }),
}));

extendType<BoundMethod>(boundMethodType, () => ({
  properties: {
    MemberType: property(arg.of(memberKindType), (self) => memberKindType.of(self.method.kind)),
    OverloadDefinitions: property(arg.strings, (self) => signaturesOf(self.method)),
    Name: property(arg.string, (self) => self.method.name),
  },
  methods: { Invoke: method([arg.rest(arg.value)], (self, args) => self.method.invoke(self.target, args)) },
}));

export const memberInfoTypes = [
  memberKindType,
  memberInfoType,
  propertyInfoType,
  memberViewType,
  boundMethodType,
  ...Object.values(typesByKind),
];
