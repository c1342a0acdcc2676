import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import { convert } from "../../../runtime/values/convert.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  overload,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { asPsError, dotNetError, psError } from "../../../runtime/values/error.ts";
import { formatValue } from "../../../runtime/values/format.ts";
import { callChoice, choose } from "../../../runtime/values/members/overloads.ts";
import { staticMethod } from "../../../runtime/values/members/tables.ts";
import { widths, type Width } from "../../../runtime/values/numbers/boxes.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { checkRange } from "../collections/elements.ts";
import { checked, fromBits, integerArg } from "./integers.ts";

/** Unlike a cast, Convert reads a string with the type's strict `Parse`. */
function changeType(value: Value, type: PsType, culture?: Value): Value {
  if (type === types.string) return formatValue(value, "", culture);
  const parse = typeof value === "string" ? staticMethod(type, "Parse") : undefined;
  const args = culture == null ? [value] : [value, culture];
  const choice = parse && choose(parse.overloads, args);
  try {
    return choice ? callChoice(choice, null, args) : convert(value, type);
  } catch (error) {
    const { exception } = asPsError(error).record;
    const cause = exception.inner?.inner ?? exception.inner ?? exception;
    throw psError(cause.message, { type: cause.type });
  }
}

const radixPrefixes: Readonly<Record<number, [prefix: string, digits: RegExp]>> = {
  2: ["0b", /^[01]*/],
  8: ["0o", /^[0-7]*/],
  10: ["", /^[+-]?\d*/],
  16: ["0x", /^[\da-f]*/i],
};

function radixRule(radix: number): [prefix: string, digits: RegExp] {
  const rule = radixPrefixes[radix];
  if (rule) return rule;
  throw dotNetError("argument", "Invalid Base.");
}

function fromRadix(width: Width, text: string, radix: number): Value {
  const [prefix, pattern] = radixRule(radix);
  const bare = radix === 16 ? text.replace(/^0x/i, "") : text;
  const digits = pattern.exec(bare)?.[0] ?? "";
  if (!/\w/.test(digits)) throw dotNetError("format", "Could not find any recognizable digits.");
  if (digits !== bare) throw dotNetError("format", "Additional non-parsable characters are at the end of the string.");
  return (radix === 10 ? checked : fromBits)(width, BigInt(prefix + digits));
}

function toRadix(width: Width, whole: number | bigint, radix: number): string {
  radixRule(radix);
  return (whole >= 0 || radix === 10 ? whole : BigInt.asUintN(width.bits, BigInt(whole))).toString(radix);
}

function fromBase64(text: string): Value {
  const bare = text.replace(/\s/g, "");
  if (bare.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(bare)) return byteArray(Buffer.from(bare, "base64"));
  throw dotNetError(
    "format",
    "The input is not a valid Base-64 string as it contains a non-base 64 character, more than two padding characters, or an illegal character among the padding characters.",
  );
}

function fromHex(text: string): Value {
  if (text.length % 2 === 0 && /^[\da-f]*$/i.test(text)) return byteArray(Buffer.from(text, "hex"));
  const flaw = text.length % 2 === 0 ? "it contains a non-hex character" : "its length is not a multiple of 2";
  throw dotNetError("format", `The input is not a valid hex string as ${flaw}.`);
}

export function byteRange(bytes: Uint8Array, start = 0, length = bytes.length - start): Buffer {
  checkRange(bytes.length, start, length);
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, length);
}

export const base64OptionsType = defineEnum("System.Base64FormattingOptions", ["None", "InsertLineBreaks"], {
  flags: true,
});

function conversionTo(type: () => PsType): Overload {
  return overload(
    [arg.value, arg.optional(arg.of(types.formatProvider))],
    (value, culture) => changeType(value, type(), culture),
    {
      names: ["value", "provider"],
    },
  );
}

const simpleTypes = [types.boolean, types.char, types.single, types.double, types.decimal];

extendType<Value>(types.convertible, () => ({
  methods: Object.fromEntries(
    [...simpleTypes, ...Object.values(widths).map((width) => width.type)].map((type) => [
      `To${type.name}`,
      method([arg.value], (self: Value, culture) => changeType(self, type, culture), {
        returns: type,
        names: ["provider"],
      }),
    ]),
  ),
}));

export const convertType = defineType("System.Convert", () => {
  const range = [arg.bytes, arg.optional(arg.int32), arg.optional(arg.int32)] as const;
  return {
    staticMethods: {
      ...Object.fromEntries(simpleTypes.map((type) => [`To${type.name}`, conversionTo(() => type)])),
      ...Object.fromEntries(
        Object.values(widths).map((width) => [
          `To${width.type.name}`,
          [
            conversionTo(() => width.type),
            overload([arg.string, arg.int32], (text, radix) => fromRadix(width, text, radix)),
          ],
        ]),
      ),
      ToDateTime: conversionTo(() => arg.type.convert("datetime")),
      ToString: [
        conversionTo(() => types.string),
        ...[widths.int64, widths.int32, widths.int16, widths.byte].map((width) =>
          overload([integerArg(width), arg.int32], (whole, radix) => toRadix(width, whole, radix)),
        ),
      ],
      ChangeType: overload([arg.value, arg.type, arg.optional(arg.value)], changeType),
      ToBase64String: [
        overload(range, (...args) => byteRange(...args).toString("base64")),
        overload([arg.bytes, arg.enum(base64OptionsType)], (bytes, option) => {
          const text = byteRange(bytes).toString("base64");
          return option === "None" ? text : text.replace(/.{76}(?=.)/g, "$&\r\n");
        }),
      ],
      FromBase64String: overload([arg.string], fromBase64),
      ToHexString: overload(range, (...args) =>
        byteRange(...args)
          .toString("hex")
          .toUpperCase(),
      ),
      ToHexStringLower: overload(range, (...args) => byteRange(...args).toString("hex")),
      FromHexString: overload([arg.string], fromHex),
    },
  };
});
