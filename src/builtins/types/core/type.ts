import { ambient } from "../../../runtime/values/ambient.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { isNumberType } from "../../../runtime/values/conversion/rank.ts";
import { defaultValue } from "../../../runtime/values/convert.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  overload,
  property,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { EnumType } from "../../../runtime/values/enum.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { newInstance, type Method } from "../../../runtime/values/members.ts";
import { GenericType, type PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, isInstance, typedArray, typeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { asEnumType, enumName, enumNames, enumValues, isDefined } from "./enum.ts";
import { attributeGetters, constructorInfos, methodInfos, propertyInfos } from "./reflection.ts";

// prettier-ignore
const typeCodeType = defineEnum("System.TypeCode", {
  Empty: 0, Object: 1, DBNull: 2, Boolean: 3, Char: 4, SByte: 5, Byte: 6, Int16: 7, UInt16: 8, Int32: 9, UInt32: 10,
  Int64: 11, UInt64: 12, Single: 13, Double: 14, Decimal: 15, DateTime: 16, String: 18,
});

function typeCodeOf(type: PsType): Value {
  const { name } = type instanceof EnumType ? type.underlyingType : type;
  return typeCodeType.of(typeCodeType.findName(name) ?? "Object");
}

function interfacesOf(type: PsType): PsType[] {
  return [...type.supertypes].filter((parent) => parent.kind === "interface" && parent !== type);
}

function takes({ overloads }: Method, wanted: readonly PsType[] | undefined): boolean {
  const fits = ({ parameters }: Overload): boolean =>
    parameters.every(({ type, isOptional }, i) => (wanted?.[i] === undefined ? isOptional : wanted[i] === type));
  return wanted === undefined || overloads.some((each) => each.parameters.length >= wanted.length && fits(each));
}

function makeGeneric(type: PsType, typeArguments: PsType[]): PsType {
  if (type instanceof GenericType && type.arity === typeArguments.length) return type.of(...typeArguments);
  throw dotNetError("argument", `${type.fullName} does not take ${typeArguments.length} type arguments.`);
}

const questions: Record<string, (type: PsType) => boolean> = {
  IsPublic: () => true,
  IsArray: (type) => type.elementType !== undefined,
  IsClass: (type) => !type.isValueType && type.kind !== "interface",
  IsEnum: (type) => type.isEnum,
  IsInterface: (type) => type.kind === "interface",
  IsValueType: (type) => type.isValueType,
  IsGenericType: (type) => type.definition !== undefined || type instanceof GenericType,
  IsGenericTypeDefinition: (type) => type instanceof GenericType,
  IsPrimitive: (type) =>
    type === types.boolean ||
    type === types.char ||
    (isNumberType(type) && type !== types.decimal && type !== types.bigint),
  IsSerializable: (type) => type.isValueType || type.isAssignableTo(types.enumerable) || type === types.object,
};

extendType<PsType>(types.type, () => ({
  properties: {
    Name: property(arg.string, (self) => self.name),
    FullName: property(arg.string, (self) => self.fullName),
    Namespace: property(arg.string, (self) => self.namespace || null),
    BaseType: property(arg.type, (self) => self.base),
    UnderlyingSystemType: property(arg.type, (self) => self),
    GenericTypeArguments: property(arg.arrayOf(arg.type), (self) => typedArray(types.type, [...self.typeArguments])),
    ImplementedInterfaces: property(arg.arrayOf(arg.type), interfacesOf),
    ...tabulate(questions, (ask) => property(arg.boolean, ask)),
  },
  methods: {
    GetElementType: method([], (self) => self.elementType ?? null),
    GetArrayRank: method([], (self) => self.rank),
    GetGenericArguments: method([], (self) => typedArray(types.type, [...self.typeArguments])),
    GetGenericTypeDefinition: method([], (self) => self.definition ?? self),
    GetInterfaces: method([], interfacesOf),
    GetInterface: method(
      [arg.string],
      (self, name) => interfacesOf(self).find((parent) => parent.name === name || parent.fullName === name) ?? null,
    ),
    GetProperties: method([], propertyInfos),
    GetProperty: method(
      [arg.string],
      (self, name) => propertyInfos(self).find(({ member }) => member.name === name) ?? null,
    ),
    GetConstructors: method([], constructorInfos),
    GetMethods: method([], methodInfos),
    GetMethod: method(
      [arg.string, arg.optional(arg.arrayOf(arg.type))],
      (self, name, taking) =>
        methodInfos(self).find(({ member }) => member.name === name && takes(member, taking)) ?? null,
    ),
    GetCustomAttributes: attributeGetters((self) => self.bodies.flatMap((body) => body.attributes ?? [])),
    GetTypeInfo: method([], (self) => self),
    IsAssignableFrom: method([arg.type], (self, other) => other.isAssignableTo(self)),
    IsAssignableTo: method([arg.type], (self, other) => self.isAssignableTo(other)),
    IsSubclassOf: method(
      [arg.type],
      (self, other) => other.kind !== "interface" && self !== other && self.isAssignableTo(other),
    ),
    IsInstanceOfType: method([arg.value], (self, value) => isInstance(value, self)),
    MakeArrayType: method([arg.optional(arg.int32)], (self, rank = 1) =>
      arrayTypeOf(self, Math.min(Math.max(rank, 1), 32)),
    ),
    MakeGenericType: method([arg.rest(arg.type)], makeGeneric),
    GetEnumNames: method([], (self) => enumNames(asEnumType(self))),
    GetEnumValues: method([], (self) => enumValues(asEnumType(self))),
    GetEnumName: method([arg.value], (self, value) => enumName(asEnumType(self), value)),
    GetEnumUnderlyingType: method([], (self) => asEnumType(self).underlyingType),
    IsEnumDefined: method([arg.value], (self, value) => isDefined(asEnumType(self), value)),
  },
  staticProperties: { EmptyTypes: property(arg.arrayOf(arg.type), () => typedArray(types.type, [])) },
  staticMethods: {
    GetType: overload([arg.string], (name) => ambient.current.findType(name) ?? null),
    GetTypeCode: overload([arg.type], typeCodeOf),
  },
}));

extendType<Value>(types.convertible, () => ({
  methods: { GetTypeCode: method([], (self) => typeCodeOf(typeOf(self)), { returns: typeCodeType }) },
}));

const activatorType = defineType("System.Activator", () => ({
  staticMethods: {
    CreateInstance: overload([arg.type, arg.rest(arg.value)], (type, args) =>
      type.isValueType && args.length === 0 ? defaultValue(type) : newInstance(type, args),
    ),
  },
}));

export const reflectionTypes = [typeCodeType, activatorType];
