import { arg } from "../../../runtime/values/arg.ts";
import { numberIn } from "../../../runtime/values/conversion/to-number.ts";
import { toDouble } from "../../../runtime/values/convert.ts";
import { extendType, generic, method, overload, property } from "../../../runtime/values/define-type.ts";
import { isEnumType, type EnumType, type EnumValue } from "../../../runtime/values/enum.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { widthOf, widths } from "../../../runtime/values/numbers/boxes.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";

export function asEnumType(type: PsType): EnumType {
  if (isEnumType(type)) return type;
  throw dotNetError("argument", "Type provided must be an Enum.", "enumType");
}

export function enumNames(type: EnumType): Value[] {
  return typedArray(types.string, type.names);
}

export function enumValues(type: EnumType): Value[] {
  return typedArray(
    type,
    type.names.map((name) => type.of(name)),
  );
}

export function enumName(type: EnumType, value: Value): string | null {
  const number = toDouble(value);
  return type.hasNumber(number) ? type.fromNumber(number).name : null;
}

export function isDefined(type: EnumType, value: Value): boolean {
  return typeof value === "string"
    ? type.names.includes(value)
    : numberIn(value) !== undefined && type.hasNumber(toDouble(value));
}

function read(type: EnumType, text: string, ignoreCase = false): EnumValue | undefined {
  if (/^\s*[+-]?\d+\s*$/.test(text)) return type.fromNumber(Number(text));
  let bits = 0n;
  for (const word of text.split(",").map((part) => part.trim())) {
    const name = type.findName(word);
    if (name === undefined || (name !== word && !ignoreCase)) return undefined;
    bits |= BigInt(type.of(name).value);
  }
  return type.fromNumber(Number(bits));
}

function parse(type: EnumType, text: string, ignoreCase?: boolean): EnumValue {
  const value = read(type, text, ignoreCase);
  if (value) return value;
  throw dotNetError("argument", `Requested value '${text}' was not found.`);
}

function tryParse(type: EnumType, text: string, ignoreCase: boolean, result: Reference): boolean {
  const value = read(type, text, ignoreCase);
  result.set(value ?? null);
  return value !== undefined;
}

extendType<EnumValue>(types.enum, () => {
  const enumType = arg.map(arg.type, asEnumType);
  const ignoreCase = arg.optional(arg.boolean);
  return {
    properties: {
      value__: property(arg.int32, ({ type, value }) => (widthOf(type.underlyingType) ?? widths.int32).of(value)),
    },
    methods: {
      HasFlag: method(
        [arg.value],
        (self, flag) => {
          const bits = BigInt(arg.flags(self.type).convert(flag));
          return (BigInt(self.value) & bits) === bits;
        },
        { returns: types.boolean, names: ["flag"] },
      ),
    },
    staticMethods: {
      GetNames: [
        overload([enumType], enumNames),
        generic(1, (type) => overload([], () => enumNames(asEnumType(type)))),
      ],
      GetValues: [
        overload([enumType], enumValues),
        generic(1, (type) => overload([], () => enumValues(asEnumType(type)))),
      ],
      GetName: overload([enumType, arg.value], enumName),
      GetUnderlyingType: overload([enumType], (type) => type.underlyingType),
      IsDefined: overload([enumType, arg.value], isDefined),
      ToObject: overload([enumType, arg.double], (type, number) => type.fromNumber(number)),
      Format: overload([enumType, arg.double, arg.string], (type, number, format) =>
        formatValue(type.fromNumber(number), format),
      ),
      Parse: [
        overload([enumType, arg.string, ignoreCase], parse),
        generic(1, (type) => overload([arg.string, ignoreCase], (text, folds) => parse(asEnumType(type), text, folds))),
      ],
      TryParse: [
        overload([enumType, arg.string, arg.reference], (type, text, result) => tryParse(type, text, false, result)),
        overload([enumType, arg.string, arg.boolean, arg.reference], tryParse),
      ],
    },
  };
});
