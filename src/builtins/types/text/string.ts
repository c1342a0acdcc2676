import { lowerCase, upperCase } from "../../../runtime/text/casing.ts";
import { compareText } from "../../../runtime/text/collation.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import { joinText, plainText } from "../../../runtime/values/convert.ts";
import {
  constant,
  defineEnum,
  extendType,
  method,
  overload,
  property,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import type { Overload, TypeBody } from "../../../runtime/values/define-type.ts";
import { itemsOf } from "../../../runtime/values/enumerate.ts";
import { Enumerator } from "../../../runtime/values/enumerator.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { formatString } from "../../../runtime/values/format.ts";
import { checkStringLength } from "../../../runtime/values/limits.ts";
import { arrayTypeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { checkCount, codeAt, part, substring } from "./bounds.ts";
import { charArray, charsArg, charTextArg, restCharsArg, trim, trimEnd, trimStart } from "./characters.ts";
import { compareBy, compareOrdinal, comparisonArg } from "./comparison.ts";
import { providerArg } from "./culture.ts";
import { searchMethods } from "./string-search.ts";
import { splitOverloads } from "./string-split.ts";

export const normalizationFormType = defineEnum("System.Text.NormalizationForm", {
  FormC: 1,
  FormD: 2,
  FormKC: 5,
  FormKD: 6,
});

const text = (...names: string[]) => ({ returns: types.string, names });
const answer = (...names: string[]) => ({ returns: types.boolean, names });

export function insertText(whole: string, start: number, inserted: string): string {
  return whole.slice(0, checkCount(start, "startIndex", whole.length)) + inserted + whole.slice(start);
}

export function removeText(whole: string, start: number, count?: number): string {
  const rest = substring(whole, start);
  return whole.slice(0, start) + rest.slice(checkCount(count ?? rest.length, "count", rest.length));
}

export function repeatText(repeated: string, count: number, parameter: string): string {
  checkStringLength(repeated.length * count);
  return repeated.repeat(checkCount(count, parameter));
}

/** Joins `params` arguments, of which a lone collection stands for its items. */
export function joinValues(separator: string, values: readonly Value[]): string {
  return joinText((values.length === 1 ? itemsOf(values[0]) : undefined) ?? values, separator, plainText);
}

function padding(pad: (text: string, width: number, filler: string) => string): Overload<string> {
  return method(
    [arg.int32, arg.optional(charTextArg)],
    (self, width, filler) => {
      checkStringLength(checkCount(width, "totalWidth"));
      return pad(self, width, filler ?? " ");
    },
    text("totalWidth", "paddingChar"),
  );
}

function compareTo(self: string, other: Value): number {
  if (typeof other === "string") return compareText(self, other, true);
  if (other == null) return 1;
  if (other instanceof Char) return compareText(self, other.text, true);
  throw dotNetError("argument", "Object must be of type String.");
}

function instanceMethods(): TypeBody<string>["methods"] {
  const { int32, optional } = arg;
  const form = optional(arg.enum(normalizationFormType));
  const normalized = (self: string, name = "FormC"): string => self.normalize(name.replace("Form", "NF"));
  return {
    ...searchMethods(),
    Split: splitOverloads(),
    Substring: method([int32, optional(int32)], substring, text("startIndex", "length")),
    Insert: method([int32, arg.string], insertText, text("startIndex", "value")),
    Remove: method([int32, optional(int32)], removeText, text("startIndex", "count")),
    PadLeft: padding((self, width, filler) => self.padStart(width, filler)),
    PadRight: padding((self, width, filler) => self.padEnd(width, filler)),
    ...tabulate({ Trim: trim, TrimStart: trimStart, TrimEnd: trimEnd }, (cut) => [
      method([], cut, text()),
      method([restCharsArg], cut, text("trimChars")),
    ]),
    ...tabulate({ ToLower: lowerCase, ToUpper: upperCase }, (change) =>
      method([optional(arg.value)], change, text("culture")),
    ),
    ToLowerInvariant: method([], lowerCase, text()),
    ToUpperInvariant: method([], upperCase, text()),
    ToCharArray: method(
      [optional(int32), optional(int32)],
      (self, start, length) => charArray(part(self, start, length)),
      {
        returns: arrayTypeOf(types.char),
        names: ["startIndex", "length"],
      },
    ),
    ...tabulate({ Chars: false, get_Chars: true }, (hidden) =>
      method([int32], (self: string, index) => Char.of(codeAt(self, index)), {
        returns: types.char,
        names: ["index"],
        hidden,
      }),
    ),
    CopyTo: method([int32, arg.values, int32, int32], (self, start, target, at, count) => {
      checkCount(at, "destinationIndex", target.length - count);
      for (const char of Char.allOf(substring(self, start, count))) target[at++] = char;
    }),
    GetEnumerator: method([], (self) => Enumerator.over(() => Char.allOf(self)), { returns: types.enumerator }),
    Equals: [
      method([arg.value], (self, other) => self === other, answer("value")),
      method(
        [arg.string, comparisonArg],
        (self, other, how) => compareBy(how, self, other) === 0,
        answer("value", "comparisonType"),
      ),
    ],
    CompareTo: method([arg.value], compareTo, { returns: types.int32, names: ["value"] }),
    Normalize: method([form], normalized, text("normalizationForm")),
    IsNormalized: method([form], (self, name) => normalized(self, name) === self, answer("normalizationForm")),
    ReplaceLineEndings: method(
      [optional(arg.string)],
      (self, ending) => self.replace(/\r\n|[\r\n\f\x85\u2028\u2029]/g, () => ending ?? "\n"),
      text("replacementText"),
    ),
    Clone: method([], (self) => self),
  };
}

function comparisons(): Overload[] {
  const { string, int32, optional } = arg;
  const order = { returns: types.int32 };
  const hows = [optional({ ...arg.boolean, convert: (value) => Number(arg.boolean.convert(value)) }), comparisonArg];
  const piece = (whole: string, start: number, length: number): string => substring(whole, start).slice(0, length);
  return hows.flatMap((how) => [
    overload(
      [string, string, how, optional(providerArg)],
      (a, b, comparison) => compareBy(comparison ?? 0, a, b),
      order,
    ),
    overload(
      [string, int32, string, int32, int32, how],
      (a, aStart, b, bStart, length, comparison) =>
        compareBy(comparison ?? 0, piece(a, aStart, length), piece(b, bStart, length)),
      order,
    ),
  ]);
}

function staticMethods(): TypeBody["staticMethods"] {
  const { string, int32 } = arg;
  const values = arg.rest(arg.value);
  const unchanged = overload([string], (value) => value, text("str"));
  return {
    IsNullOrEmpty: overload([string], (value) => value === "", answer("value")),
    IsNullOrWhiteSpace: overload([string], (value) => trimStart(value) === "", answer("value")),
    Join: [
      overload([string, values], joinValues, text("separator", "values")),
      overload(
        [string, arg.strings, int32, int32],
        (separator, items, start, count) => joinText(part(items, start, count), separator),
        text("separator", "value", "startIndex", "count"),
      ),
    ],
    Concat: [
      overload([values], (items) => joinValues("", items), text("values")),
      overload([string, string], (a, b) => a + b, text("str0", "str1")),
    ],
    Format: [
      overload([string, values], (format, args) => formatString(format, args), text("format", "args")),
      overload(
        [providerArg, string, values],
        (provider, format, args) => formatString(format, args, provider),
        text("provider", "format", "args"),
      ),
    ],
    Compare: comparisons(),
    CompareOrdinal: overload([string, string], compareOrdinal, { returns: types.int32, names: ["strA", "strB"] }),
    Equals: overload(
      [string, string, comparisonArg],
      (a, b, how) => compareBy(how, a, b) === 0,
      answer("a", "b", "comparisonType"),
    ),
    Copy: unchanged,
    Intern: unchanged,
  };
}

export const stringType = extendType<string>(types.string, () => ({
  constructors: [
    overload([charsArg], (chars) => chars, text("value")),
    overload([charsArg, arg.int32, arg.int32], part, text("value", "startIndex", "length")),
    overload([charTextArg, arg.int32], (char, count) => repeatText(char, count, "count"), text("c", "count")),
  ],
  properties: { Length: property(arg.int32, (self) => self.length) },
  methods: instanceMethods(),
  staticProperties: { Empty: constant("") },
  staticMethods: staticMethods(),
}));
