import { wildcardMatcher } from "../../../runtime/text/wildcard.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { areEqual, compare } from "../../../runtime/values/compare.ts";
import { convert, toBoolean, toText, tryConvert } from "../../../runtime/values/convert.ts";
import { isCollection, toArray } from "../../../runtime/values/enumerate.ts";
import { Enumerator } from "../../../runtime/values/enumerator.ts";
import { CustomObject, customObject } from "../../../runtime/values/custom-object.ts";
import { defineType, extendType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { MemberSet } from "../../../runtime/values/member.ts";
import {
  addMember,
  findMember,
  isMethod,
  isProperty,
  membersOf,
  propertiesOf,
  removeMember,
  type Member,
} from "../../../runtime/values/members.ts";
import { BoundMethod, objectViewType, typeNameList, type ObjectView } from "../../../runtime/values/members/views.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { unwrap } from "../../../runtime/values/wrapped.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { MemberInfo, memberInfoArg, memberKindType } from "./member-info.ts";

/** `.psobject.Properties`, `.Methods` or `.Members`: a live view of one object. */
class MemberCollection extends PsObject {
  constructor(
    readonly owner: NonNullable<Value>,
    private readonly includes: (member: Member) => boolean,
  ) {
    super();
  }

  get type(): PsType {
    return memberCollectionType;
  }

  members(): readonly Member[] {
    // Scripts loop over the properties of every row, and rows share that list.
    if (this.includes === isProperty) return propertiesOf(this.owner);
    return membersOf(this.owner).filter((member) => !member.hidden && this.includes(member));
  }

  describe(member: Member): Value {
    return isMethod(member) ? new BoundMethod(this.owner, member) : new MemberInfo(member, this.owner);
  }

  override items(): Value[] {
    return this.members().map((member) => this.describe(member));
  }

  override getIndex(name: Value): Value {
    const member = findMember(this.owner, toText(name));
    return member && this.includes(member) ? this.describe(member) : null;
  }
}

/** What `Match` gives. Unlike the other collections it has a `Count`, and positions. */
class MatchedMembers extends MemberCollection {
  override get type(): PsType {
    return matchedMembersType;
  }

  override getIndex(index: Value): Value {
    return typeof index === "number" ? (this.items().at(index) ?? null) : super.getIndex(index);
  }
}

const matchedMembersType = defineType<MatchedMembers>(
  "System.Management.Automation.ReadOnlyPSMemberInfoCollection",
  () => ({
    base: memberCollectionType,
    properties: { Count: property(arg.int32, (self) => self.members().length) },
  }),
);

function match(self: MemberCollection, pattern: string, kinds = memberKindType.numbers.All): Value {
  const matches = wildcardMatcher(pattern, false);
  const isWanted = ({ name, kind }: Member): boolean => matches(name) && (memberKindType.numbers[kind] & kinds) !== 0;
  const found = self
    .members()
    .filter(isWanted)
    .map(({ name }) => name);
  return new MatchedMembers(self.owner, (member) => found.includes(member.name));
}

const memberCollectionType: PsType = defineType<MemberCollection>(
  "System.Management.Automation.PSMemberInfoIntegratingCollection",
  () => ({
    interfaces: [types.enumerable],
    methods: {
      Add: method(
        [memberInfoArg, arg.optional(arg.boolean)],
        (self, info) => void addMember(self.owner, info.detached()),
      ),
      Remove: method([arg.string], (self, name) => void removeMember(self.owner, name)),
      Item: method([arg.string], (self, name) => self.getIndex(name)),
      Match: method([arg.string, arg.optional(arg.flags(memberKindType))], match),
    },
  }),
);

/** A shallow copy of a custom object or a dictionary. Other values come back as they are. */
function copyOf(target: Value): Value {
  if (target instanceof PsDictionary) return new PsDictionary(target.type, target.keyOf).fill(target.entries());
  if (!(target instanceof CustomObject)) return target;
  const copy = new CustomObject(target.shape, [...target.values]);
  if (target.typeNames) copy.typeNames = [...target.typeNames];
  if (target.ownMembers) {
    copy.ownMembers = new MemberSet([...target.ownMembers].map((member) => new MemberInfo(member, target).detached()));
  }
  return copy;
}

const selections: Record<string, (member: Member) => boolean> = {
  Members: () => true,
  Properties: isProperty,
  Methods: isMethod,
};

extendType<ObjectView>(objectViewType, () => ({
  properties: {
    ...tabulate(selections, (includes) =>
      property(arg.value, (self: ObjectView) => new MemberCollection(self.target, includes)),
    ),
    ImmediateBaseObject: property(arg.value, (self) => unwrap(self.target)),
    BaseObject: property(arg.value, (self) => unwrap(self.target)),
    TypeNames: property(arg.value, (self) => typeNameList(self.target)),
  },
  methods: {
    Copy: method([], (self) => copyOf(self.target)),
    ToString: method([], (self) => toText(self.target)),
  },
}));

extendType(types.psobject, () => ({
  constructors: [overload([], () => customObject({})), overload([arg.value], (value) => value)],
  staticMethods: {
    AsPSObject: overload([arg.value], (value) => {
      if (value == null) throw dotNetError("psArgumentNull", "Value cannot be null.", "obj");
      return value;
    }),
  },
}));

function tryConvertTo(value: Value, type: PsType, result: Reference): boolean {
  const converted = tryConvert(value, type);
  result.set(converted === MISSING ? null : converted);
  return converted !== MISSING;
}

export const languagePrimitivesType = defineType("System.Management.Automation.LanguagePrimitives", () => ({
  staticMethods: {
    ConvertTo: overload([arg.value, arg.type, arg.optional(arg.value)], (value, type) => convert(value, type)),
    TryConvertTo: [
      overload([arg.value, arg.type, arg.reference], tryConvertTo),
      overload([arg.value, arg.type, arg.value, arg.reference], (value, type, _, result) =>
        tryConvertTo(value, type, result),
      ),
    ],
    IsTrue: overload([arg.value], toBoolean),
    Equals: overload([arg.value, arg.value, arg.optional(arg.boolean)], (a, b, ignoreCase) =>
      areEqual(a, b, !ignoreCase),
    ),
    Compare: overload(
      [arg.value, arg.value, arg.optional(arg.boolean)],
      (a, b, ignoreCase) => compare(a, b, !ignoreCase) || 0,
    ),
    IsObjectEnumerable: overload([arg.value], isCollection),
    GetEnumerable: overload([arg.value], (value) => (isCollection(value) ? value : null)),
    GetEnumerator: overload([arg.value], (value) =>
      isCollection(value) ? Enumerator.over(() => toArray(value)) : null,
    ),
  },
}));
