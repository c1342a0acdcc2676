import { cached } from "../../../runtime/text/cache.ts";
import { escapeForRegExp } from "../../../runtime/text/native-regexp.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { defineEnum, method, type Overload } from "../../../runtime/values/define-type.ts";
import { arrayTypeOf, typedArray, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { checkCount } from "./bounds.ts";
import { charsArg, restCharsArg, trim } from "./characters.ts";

export const stringSplitOptionsType = defineEnum(
  "System.StringSplitOptions",
  { None: 0, RemoveEmptyEntries: 1, TrimEntries: 2 },
  { flags: true },
);

type Separator = string | RegExp;

const regExpFor = cached((source) => new RegExp(source, "g"));
const whiteSpace = /\p{White_Space}/gu;

function anyOf(separators: readonly string[]): Separator {
  if (separators.length <= 1) return separators[0] ?? whiteSpace;
  const escaped = separators.filter((text) => text !== "").map(escapeForRegExp);
  return escaped.length === 0 ? "" : regExpFor(escaped.join("|"));
}

const anyCharacterOf = cached((characters) => anyOf(characters.split("")));

/** What follows the first `count` parts and their separators. */
function remainder(text: string, separator: Separator, parts: readonly string[], count: number): string {
  const separators = typeof separator === "string" ? undefined : text.match(separator);
  let start = 0;
  for (let index = 0; index < count; index++) {
    start += (parts[index] ?? "").length + String(separators?.[index] ?? separator).length;
  }
  return text.slice(start);
}

function split(text: string, separator: Separator, options = 0, most = Infinity): Value[] {
  const parts = separator === "" || most === 1 ? [text] : text.split(separator);
  if (options === 0 && parts.length <= most) return typedArray(types.string, parts);
  const { RemoveEmptyEntries, TrimEntries } = stringSplitOptionsType.numbers;
  const tidy = (part: string): string => (options & TrimEntries ? trim(part) : part);
  const kept: string[] = [];
  checkCount(most, "count");
  for (let index = 0; index < parts.length && kept.length < most; index++) {
    const part = tidy(parts[index] ?? "");
    if (part === "" && options & RemoveEmptyEntries) continue;
    kept.push(kept.length === most - 1 ? tidy(remainder(text, separator, parts, index)) : part);
  }
  return typedArray(types.string, kept);
}

function separatorArg<T>(given: ArgType<T>, toSeparator: (value: T) => Separator): ArgType<Separator> {
  return { ...given, convert: (value) => toSeparator(given.convert(value)) };
}

export function splitOverloads(): Overload<string>[] {
  const options = arg.flags(stringSplitOptionsType);
  const returns = arrayTypeOf(types.string);
  // PowerShell finds a string a better fit than a char[] for an untyped array, and so joins its items.
  const untypedArray: ArgType<Separator> = {
    type: types.objectArray,
    convert: (value) => (value == null ? whiteSpace : arg.string.convert(value)),
  };
  const withOptions = (separator: ArgType<Separator>, flags: ArgType<number | undefined>): Overload<string>[] => [
    method([separator, flags], split, { returns, names: ["separator", "options"] }),
    method([separator, arg.int32, arg.optional(options)], (self, by, most, how) => split(self, by, how, most), {
      returns,
      names: ["separator", "count", "options"],
    }),
  ];
  return [
    ...withOptions(untypedArray, arg.optional(options)).map((each) => ({ ...each, hidden: true })),
    ...withOptions(arg.string, arg.optional(options)),
    ...withOptions(
      separatorArg(arg.char, (char) => char.text),
      arg.optional(options),
    ),
    method([separatorArg(restCharsArg, anyCharacterOf)], split, { returns, names: ["separator"] }),
    ...withOptions(separatorArg(charsArg, anyCharacterOf), options),
    ...withOptions(separatorArg(arg.strings, anyOf), options),
  ];
}
