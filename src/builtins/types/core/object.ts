import { arg } from "../../../runtime/values/arg.ts";
import { strictlyEqual } from "../../../runtime/values/compare.ts";
import { convert, converterFor, plainText } from "../../../runtime/values/convert.ts";
import { CustomObject } from "../../../runtime/values/custom-object.ts";
import {
  constant,
  defineGenericType,
  defineType,
  extendType,
  method,
  overload,
  property,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { exactKey, hashCodeOf, hashOfText, keyText } from "../../../runtime/values/hash-key.ts";
import { Reference } from "../../../runtime/values/reference.ts";
import { SwitchParameter } from "../../../runtime/values/switch.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { defaultOrder } from "../collections/comparers.ts";
import { parsers } from "../numbers/parsing.ts";

/** An object that is nothing but an instance of its type. */
class Bare extends PsObject {
  constructor(
    readonly type: PsType,
    private readonly text = type.fullName,
  ) {
    super();
  }

  override toString(): string {
    return this.text;
  }
}

const returnsText = { returns: types.string };
const returnsBoolean = { returns: types.boolean };

extendType<Value>(types.object, () => ({
  constructors: overload([], () => new Bare(types.object)),
  methods: {
    ToString: [
      method([], (self) => (self instanceof CustomObject ? "" : plainText(self)), returnsText),
      method([arg.string, arg.optional(arg.value)], formatValue, { hidden: true }),
      method([arg.of(types.formatProvider)], (self, provider) => formatValue(self, "", provider), { hidden: true }),
    ],
    GetType: method([], typeOf, { returns: types.type }),
    Equals: method([arg.value], strictlyEqual, { ...returnsBoolean, names: ["obj"] }),
    GetHashCode: method([], hashCodeOf, { returns: types.int32 }),
  },
  staticMethods: {
    Equals: overload([arg.value, arg.value], strictlyEqual, { ...returnsBoolean, names: ["objA", "objB"] }),
    ReferenceEquals: overload([arg.value, arg.value], (a, b) => (a ?? null) === (b ?? null), returnsBoolean),
  },
}));

extendType<Value>(types.comparable, () => ({
  methods: {
    CompareTo: method(
      [arg.value],
      (self, other) => defaultOrder(self, other == null ? null : convert(other, typeOf(self))),
      {
        returns: types.int32,
        names: ["value"],
      },
    ),
  },
}));

function parseBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (word === "true" || word === "false") return word === "true";
  throw dotNetError("format", `String '${text}' was not recognized as a valid Boolean.`);
}

extendType(types.boolean, () => ({
  constructors: overload([], () => false),
  staticProperties: { TrueString: constant("True"), FalseString: constant("False") },
  staticMethods: parsers(types.boolean, parseBoolean),
}));

extendType<SwitchParameter>(types.switch, () => ({
  constructors: overload([arg.optional(arg.boolean)], (isPresent) => SwitchParameter.of(isPresent ?? false)),
  properties: { IsPresent: property(arg.boolean, (self) => self.isPresent) },
  methods: { ToBool: method([], (self) => self.isPresent, returnsBoolean) },
  staticProperties: { Present: constant(SwitchParameter.of(true)) },
}));

extendType<Reference>(types.ref, () => ({
  constructors: overload([arg.value], (value) => Reference.holding(value)),
  properties: {
    Value: property(
      arg.value,
      (self) => self.get(),
      (self, value) => self.set(value),
    ),
  },
}));

const nullableType = defineGenericType(
  "System.Nullable`1",
  (_, inner) => {
    const toInner = converterFor(inner);
    return { convertFrom: (value) => (value == null ? null : toInner(value)), defaultValue: null };
  },
  { kind: "struct" },
);

/** A type with one instance, which a static property gives. */
function singleton(fullName: string, accelerators: string[], make: (type: PsType) => Value): PsType {
  const type: PsType = defineType(fullName, () => ({ staticProperties: { Value: constant(make(type)) } }), {
    accelerators,
  });
  return type;
}

const hashCodeType = defineType("System.HashCode", () => ({
  staticMethods: {
    Combine: overload([arg.rest(arg.value)], (parts) =>
      hashOfText(parts.map((part) => keyText(exactKey(part))).join()),
    ),
  },
}));

export const objectTypes = [
  nullableType,
  hashCodeType,
  singleton("System.DBNull", [], (type) => new Bare(type, "")),
  singleton("System.Management.Automation.Language.NullString", ["NullString"], (type) => new Bare(type, "")),
  defineType("System.Management.Automation.Internal.AutomationNull", () => ({
    staticProperties: { Value: { type: types.psobject, get: () => undefined } },
  })),
];
