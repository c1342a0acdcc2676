import { arg } from "../../../runtime/values/arg.ts";
import { customObject } from "../../../runtime/values/custom-object.ts";
import { defineType, method, property, type Overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import {
  isMethod,
  isProperty,
  staticMembers,
  type Member as AnyMember,
  type Method,
  type Property,
} from "../../../runtime/values/members.ts";
import { FieldObject } from "../../../runtime/values/field-object.ts";
import { constructorsOf, instanceMembers } from "../../../runtime/values/members/tables.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { isInstance, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { readProperty, writeMember } from "../../../runtime/values/members/access.ts";

// As much of reflection as scripts use to look at their own classes.

class Reflected<Member extends Property | Method> extends PsObject {
  constructor(
    readonly type: PsType,
    readonly declaringType: PsType,
    readonly member: Member,
    readonly isStatic: boolean,
  ) {
    super();
  }

  override toString(): string {
    return this.member.name;
  }
}

/** `GetCustomAttributes`, with or without a type to look for. */
export function attributeGetters<Self>(attributesOf: (self: Self) => readonly Value[] | undefined): Overload<Self>[] {
  return [
    method([arg.optional(arg.boolean)], (self: Self) => [...(attributesOf(self) ?? [])]),
    method(
      [arg.type, arg.boolean],
      (self: Self, type) => attributesOf(self)?.filter((each) => isInstance(each, type)) ?? [],
    ),
  ];
}

const name = property(arg.string, (self: Reflected<Property | Method>) => self.member.name);

const propertyInfoType = defineType<Reflected<Property>>("System.Reflection.PropertyInfo", () => ({
  properties: {
    Name: name,
    PropertyType: property(arg.type, (self) => self.member.type),
    CanRead: property(arg.boolean, () => true),
    CanWrite: property(arg.boolean, (self) => self.member.set !== undefined),
  },
  methods: {
    GetValue: method([arg.value], (self, target) => readProperty(self.member, ownerFor(self, target))),
    SetValue: method([arg.value, arg.value], (self, target, value) =>
      writeMember(self.member, ownerFor(self, target), value),
    ),
    GetCustomAttributes: attributeGetters((self) => self.member.attributes),
  },
}));

function parametersOf(overload: Overload | undefined): Value[] {
  return (overload?.parameters ?? []).map(({ type }, Position) =>
    customObject({ Name: overload?.names?.[Position] ?? null, ParameterType: type, Position }),
  );
}

const constructorInfoType = defineType<FieldObject>("System.Reflection.ConstructorInfo", () => ({
  methods: { GetParameters: method([], ({ fields }) => fields.Parameters) },
}));

export function constructorInfos(type: PsType): Value[] {
  return constructorsOf(type).map((each) => new FieldObject(constructorInfoType, { Parameters: parametersOf(each) }));
}

const methodInfoType = defineType<Reflected<Method>>("System.Reflection.MethodInfo", () => ({
  properties: {
    Name: name,
    ReturnType: property(arg.type, (self) => self.member.overloads[0]?.returns ?? types.object),
    IsStatic: property(arg.boolean, (self) => self.isStatic),
  },
  methods: {
    GetParameters: method([], ({ member }) => parametersOf(member.overloads[0])),
    Invoke: method([arg.value, arg.values], (self, target, args) => self.member.invoke(ownerFor(self, target), args)),
  },
}));

/** A member's body trusts that it is given an instance of its type. */
function ownerFor({ isStatic, declaringType }: Reflected<Property | Method>, target: Value): Value {
  if (isStatic) return null;
  if (isInstance(target, declaringType)) return target;
  throw dotNetError("argument", "Object does not match target type.");
}

function reflect<Member extends Property | Method>(
  type: PsType,
  infoType: PsType,
  isWanted: (member: AnyMember) => member is Member,
): Reflected<Member>[] {
  const describe = (members: Iterable<AnyMember>, isStatic: boolean): Reflected<Member>[] =>
    [...members].filter(isWanted).map((member) => new Reflected(infoType, type, member, isStatic));
  const all = [...describe(instanceMembers(type), false), ...describe(staticMembers(type), true)];
  return all.filter(({ member }) => member.name !== "new");
}

export function propertyInfos(type: PsType): Reflected<Property>[] {
  return reflect(type, propertyInfoType, isProperty);
}

export function methodInfos(type: PsType): Reflected<Method>[] {
  return reflect(type, methodInfoType, isMethod);
}
